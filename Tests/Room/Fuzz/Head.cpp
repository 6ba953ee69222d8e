// Fuzzes the preparing of a head: the input decides the grid, the rate and the samples of a sound SOFA file.
#include "Room/Head.h"

#include "Base/Errors.h"
#include "Room/Fuzz/Choices.h"
#include "Room/Head/Sphere.h"
#include "Support/TestFiles.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

using namespace auricle;
using namespace auricle::test;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Scratch scratch;
    static const Sphere sphere({.frames = 128});
    Choices choices({data, size});
    Sofa sofa =
        sphere.sofa(choices.below(2) == 0 ? spiral(1 + choices.below(60))
                                          : rings(choices.among({30, 45, 90}), choices.among({-90, -30, 0})));
    sofa.variables["Data.SamplingRate"].values = {choices.among({48000.0, 44100.0, 8000.0, 384000.0})};
    const Direction asked{choices.number(), choices.number()};
    while (choices.left()) {
        std::vector<double>& values =
            sofa.variables[choices.among({"SourcePosition", "Data.IR", "Data.Delay"})].values;
        const std::size_t first = choices.below(256) * values.size() / 256;
        const auto count = choices.among<std::size_t>({1, 3, 128, 1024});
        std::fill_n(&values[first], std::min(count, values.size() - first), choices.number());
    }

    std::filesystem::remove(scratch / "head"); // Some file systems flush a file that is overwritten.
    try {
        const Head head = Head::open(sofa.save(scratch / "head"));
        const Ears ears = head.at(asked);
        // A NaN differs from itself, so this also finds one.
        if (Head("copy", head.contents()).at(asked) != ears || !std::isfinite(head.diffuseCoherence(500.0)))
            std::abort();
    } catch (const FileError&) {
        return 0;
    }
    return 0;
}
