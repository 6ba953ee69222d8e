// What RoomFile::open may conclude beyond a file's header and channel count. The conclusions are drawn
// once, and kept in the room's contents.
//
//     const RoomFile file = RoomFile::open("plate.wav", OpenOptions::raw());
#pragma once

#include "Base/Cancellation.h"

namespace auricle {

/// Where one of these is off and would have changed the reading, the room carries a warning.
struct OpenOptions {
    /// Whether two channels are ears or stereo, and what the angles of a 720-channel file mean.
    bool guessFromSound = true;

    /// Joins mono files, and the files of surround loudspeakers. A pair of 2-channel files always joins.
    bool joinSets = true;

    const Cancel* cancel = nullptr; ///< If given, it can stop the reading of audio files.

    [[nodiscard]] static constexpr OpenOptions raw() noexcept { return {false, false}; }
};

} // namespace auricle
