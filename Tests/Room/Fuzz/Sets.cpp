// Fuzzes the joining of files and the guesses from their sound: the input decides the names, channel counts,
// rates and samples of a folder of files that are sound as WAV.
#include "Room/Fixtures.h"
#include "Room/Fuzz/Choices.h"
#include "Room/Fuzz/Exercise.h"
#include "Support/TestFiles.h"
#include "Support/TestSignals.h"

using namespace auricle::test;

namespace {

std::string nameFrom(Choices& choices) {
    std::string name;
    for (std::size_t words = 1 + choices.below(2); words > 0; --words)
        name.append(choices.among({"", " ", "x"}))
            .append(choices.among({"L", "R", "FL", "FR", "FC", "LFE", "BL", "SR", "LL", "LR", "RL", "RR",
                                   "left", "Right", "\xff"}));
    return name + ".wav";
}

Channels channelsFrom(Choices& choices, std::size_t count) {
    // At 8 kHz the longest is enough to judge whether it came from a head.
    const std::size_t frames = count > 2 ? 1 + choices.below(16) : choices.among({1U, 9U, 700U, 4000U});
    const std::size_t delayStep = choices.below(4);
    Channels channels;
    for (std::size_t c = 0; c < count; ++c) {
        auto& channel = channels.emplace_back(decayingNoise(
            frames, static_cast<double>(frames), static_cast<std::uint32_t>(1 + choices.below(3))));
        std::fill_n(channel.begin(), choices.below(8) == 7 ? frames : c * delayStep % frames, 0.0f);
    }
    if (choices.below(4) == 3)
        channels[choices.below(count)][choices.below(frames)] = choices.among({1e9f, 1e-30f, 1e20f, NAN});
    return channels;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const Scratch scratch;
    Choices choices({data, size});
    const std::size_t usualCount = choices.among({1U, 2U, 1U, 2U, 30U, 32U, 720U});
    std::string last;
    for (std::size_t files = usualCount > 2 ? 1 : 1 + choices.below(8); files > 0; --files) {
        const std::string name = nameFrom(choices);
        const int rate = choices.among({8000, 8000, 11025, 100});
        last = saveAudio(scratch / name,
                         channelsFrom(choices, choices.below(8) == 7 ? 1 + choices.below(4) : usualCount), 0,
                         rate);
    }
    exercise(choices.below(8) == 7 ? scratch.path().string() : last, size);
    return 0;
}
