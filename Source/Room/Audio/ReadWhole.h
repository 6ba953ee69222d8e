// Reads all of an audio file into memory, within the limits of a room.
//
//     AudioReader reader(file);
//     const RecordedChannels recorded = readWhole(file, reader);
#pragma once

#include "Base/Cancellation.h"
#include "Room/Audio/AudioReader.h"
#include "Room/RoomContents.h"

namespace auricle {

/// Throws FileError, or Cancelled.
[[nodiscard]] RecordedChannels readWhole(const std::filesystem::path& file, AudioReader& reader,
                                         const Cancel* cancel = nullptr);

} // namespace auricle
