// Fuzzes the opening and decoding of sound fields: the input decides the container, its mark, and a few
// samples.
#include "Room/Ambisonic/Fields.h"
#include "Room/Audio/Sounds.h"
#include "Room/Fuzz/Choices.h"
#include "Room/Fuzz/Exercise.h"

using namespace auricle::test;

namespace {

/// Mostly small numbers, which sizes and labels are.
std::string wordsFrom(Choices& choices) {
    std::string words;
    for (std::size_t count = choices.below(40); count > 0; --count)
        words +=
            big(choices.among<std::uint64_t>({0, 1, 4, 9, 200, 0x20000, 0x3F800000, 0x7F7FFFFF, 0xFFFFFFFF}));
    return words;
}

std::string markedCaf(const Channels& channels, int rate, Choices& choices) {
    std::string file = encoded(channels, caf16, rate);
    if (choices.below(2) == 0) {
        const std::uint64_t tag = choices.among<std::uint64_t>({107, 190, 191, 0}) << 16U;
        return withLayout(file, big(tag) + wordsFrom(choices));
    }
    const std::string body = "IEM.AT/AMBIX/XML" + wordsFrom(choices);
    return file.insert(52, "uuid" + big(body.size(), 8) + body);
}

Sofa sofaOf(const Channels& channels, Choices& choices) {
    Sofa sofa = harmonicSofa(channels);
    sofa.attributes["Comment"] = choices.among({"", "SN3D", "FuMa", "n3d\xff"});
    sofa.variables["Data.Delay"].values[0] = choices.among({0.0, 2.5, -3.0, 1e11});
    if (choices.below(4) == 0)
        sofa.variables["Data.IR"].shape.push_back(1);
    if (choices.below(4) == 0)
        sofa.variables.erase("ReceiverPosition");
    return sofa;
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Scratch scratch;
    Choices choices({data, size});
    const auto count = choices.among<std::size_t>({4, 3, 7, 9, 11, 14, 16, 36, 49});
    const auto frames = choices.among<std::size_t>({600, 1, 2, 40, 3000});
    const int rate = choices.among({8000, 11025, 48000});
    Channels channels =
        choices.below(2) == 0 ? distinctChannels(count, frames) : Channels(count, std::vector<float>(frames));
    for (std::size_t edits = choices.below(12); edits > 0; --edits) {
        std::vector<float>& channel = channels[choices.below(count)];
        const std::size_t frame = choices.below(256) * frames / 256;
        channel[frame] = static_cast<float>(std::clamp(choices.number(), -1e30, 1e30));
    }

    const std::filesystem::path file = scratch / choices.among({"room", "room.amb", "b-format_sn3d"});
    std::filesystem::remove(file); // Some file systems flush a file that is overwritten.
    const std::size_t container = choices.below(4);
    if (container == 0)
        saveAudio(file, channels, 0, rate);
    else if (container == 1)
        saveBFormat(file, channels);
    else if (container == 2)
        writeBytes(file, markedCaf(channels, rate, choices));
    else
        sofaOf(channels, choices).save(file);
    exercise(file.string(), size);
    return 0;
}
