// What the channels of an audio file must be to make a room, and how two of them are read.
//
//     checkChannelCount(file, reader.channels());
#pragma once

#include "Room/RoomContents.h"

#include <filesystem>

namespace auricle {

/// Throws FileError for a count that has no layout and is no whole order of Ambisonics.
void checkChannelCount(const std::filesystem::path& file, std::size_t channels);

/// Throws FileError for silence, and for samples that only damage explains.
void checkChannels(const std::filesystem::path& file, const std::vector<std::vector<float>>& channels);

/// Whether two channels of this origin and sound are left and right, and not two ears.
[[nodiscard]] bool isStereo(RecordedChannels::Origin origin, RecordedChannels::Sound sound) noexcept;

} // namespace auricle
