// How RoomFile::open goes about a file.
//
//     const RoomFile file = RoomFile::open("plate.wav", {.guessFromSound = false});
#pragma once

#include "Base/Cancellation.h"

namespace auricle {

struct OpenOptions {
    /// Whether two channels are ears or stereo, whether unmarked channels are a sound field, and what the
    /// angles of a 720-channel file mean. The guesses are kept in the room's contents. Without them, the room
    /// warns where one would have changed it.
    bool guessFromSound = true;

    const Cancel* cancel = nullptr; ///< If given, it can stop the reading of audio files.
};

} // namespace auricle
