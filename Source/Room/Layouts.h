// Between the channels of a file and the sources of a Room, and from one Layout to another.
//
//     const Room room = fromChannels(48000.0, fourteenChannels);
//     const auto four = toChannels(room, 4);
#pragma once

#include "Room/Room.h"

#include <span>
#include <string>

namespace auricle {

/// In a file's comment field, this marks two channels as stereo and not binaural.
inline constexpr std::string_view stereoComment = "layout=stereo";

/// Whether a file of this many channels can be a room: 1, 2, 4, 7, 14 or 16.
[[nodiscard]] bool isRoomChannelCount(std::size_t channels) noexcept;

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
