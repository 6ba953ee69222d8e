// Plays signals through a Reverb, and measures what comes out. For all tests from Reverb/ on.
#pragma once

#include "Reverb/Reverb.h"
#include "Room/Fixtures.h"

#include <functional>

namespace auricle::test {

/// Called before each block with its first frame.
using BlockHook = std::function<void(std::size_t frame)>;

/// A 48 kHz room of 1, 2, 4, 14 or 16 channels.
[[nodiscard]] std::shared_ptr<const RoomFile> roomOf(Channels channels,
                                                     const std::string& name = "test room");
[[nodiscard]] std::shared_ptr<const RoomFile> opened(const std::string& room);

[[nodiscard]] Settings rawSettings();

/// Different noise on each channel, then silence.
[[nodiscard]] Channels noiseInput(std::size_t channels, std::size_t frames, std::size_t silentFrames = 0);

/// A unit impulse on one channel.
[[nodiscard]] Channels impulse(std::size_t channels, std::size_t channel, std::size_t frames);

/// Through a prepared reverb, in place; gives the two ears.
[[nodiscard]] Channels play(Reverb& reverb, Channels audio, std::size_t blockFrames = 64,
                            const BlockHook& hook = {});

/// The worse ear's errorDb().
[[nodiscard]] double worstErrorDb(const Channels& actual, const Channels& expected);

/// The share of a 48 kHz signal's energy that lies above 2 kHz, leaving out its two ends. What a
/// 500 Hz tone leaks is under -120 dB, so anything more is a click or zipper noise.
[[nodiscard]] double trebleShareDb(std::span<const float> signal);

struct Audio {
    Channels channels;
    int sampleRate = 0;
    int format = 0; ///< libsndfile's.
};

/// With libsndfile alone.
[[nodiscard]] Audio loadAudio(const std::filesystem::path& file);

} // namespace auricle::test
