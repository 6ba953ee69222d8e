// The 720-channel files of the SoundScape Renderer: both ears for each whole degree, anticlockwise.
//
// For its binaural renderer the angle is the source's. For its room renderer it is the head's, with the
// source somewhere in the room. The file does not say which.
//
//     const SharedProvider set = openSsrSet(name, readWhole(file, reader), {});
#pragma once

#include "Room/RoomProvider.h"

namespace auricle {

inline constexpr std::size_t ssrChannels = 720;

/// Throws FileError.
[[nodiscard]] SharedProvider openSsrSet(const std::string& name, RecordedChannels recorded,
                                        const OpenOptions& options);

} // namespace auricle
