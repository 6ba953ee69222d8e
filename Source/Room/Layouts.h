// Between the channels of a file and the sources of a Room, and from one Layout to another.
//
//     const Room room = fromChannels(48000.0, fourteenChannels);
//     const auto four = toChannels(room, 4);
#pragma once

#include "Room/Room.h"

#include <span>
#include <string>

namespace auricle {

/// How a file's comment field states its layout: "layout=stereo".
[[nodiscard]] std::string layoutComment(Layout layout);

/// Whether a file of this many channels can be a room: 1, 2, 4, 7, 14, 16, 30 or 32.
[[nodiscard]] bool isRoomChannelCount(std::size_t channels) noexcept;

/// Whether a room can be written as this many: 1, 2, 4, 14 or 16.
[[nodiscard]] bool isWritableChannelCount(std::size_t channels) noexcept;

/// How many of a file's first channels make the room. Files of 30 and 32 go on with eight wide and top
/// loudspeakers.
[[nodiscard]] std::size_t usedChannels(std::size_t channels) noexcept;

/// Those of the wide and top loudspeakers that are not silent, such as "TFL".
[[nodiscard]] std::vector<std::string_view> unusedSpeakers(std::span<const std::vector<float>> channels);

/// Such as "true stereo (LL, LR, RL, RR)".
[[nodiscard]] std::string describeChannels(std::size_t channels);

/// Two channels are binaural. Silent loudspeakers of a surround file are left out, and if only the front
/// pair remains the room is true stereo.
[[nodiscard]] Room fromChannels(double sampleRate, std::span<const std::vector<float>> channels);

/// `count` is 1, 2, 4, 14 or 16. A loudspeaker that the room lacks is filled in from its neighbours,
/// except for the LFE, which stays silent.
[[nodiscard]] std::vector<std::vector<float>> toChannels(const Room& room, std::size_t count);

/// The nearest thing in another layout; docs/rooms.md has the table.
[[nodiscard]] Room convert(const Room& room, Layout layout);

/// Exchanges the left and right loudspeakers, and leaves the ears alone.
[[nodiscard]] Room mirrored(const Room& room);

} // namespace auricle
