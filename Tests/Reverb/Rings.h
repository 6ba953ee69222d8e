// SOFA sets that surround the listener, and ways to spoil them.
#pragma once

#include "Room/Fixtures.h"
#include "Support/TestFiles.h"
#include "Support/TestSignals.h"

#include <fstream>
#include <limits>

namespace auricle::test {

/// `count` directions around the head from 0 degrees on, each a decay of its own.
[[nodiscard]] inline Sofa ringSofa(std::size_t count, std::size_t frames) {
    Sofa sofa = taggedSofa("SimpleFreeFieldHRIR", "FIR", count);
    Sofa::Variable& responses = sofa.variables["Data.IR"] = {{count, 2, frames}, {}};
    std::vector<double> positions;
    for (std::uint32_t i = 0; i < 2 * count; ++i) {
        const std::vector<float> decay = decayingNoise(frames, static_cast<double>(frames), i);
        responses.values.insert(responses.values.end(), decay.begin(), decay.end());
        if (i < count)
            positions.insert(positions.end(), {360.0 * i / static_cast<double>(count), 0.0, 1.0});
    }
    sofa.variables["SourcePosition"] = spherical(positions);
    return sofa;
}

/// Twelve directions, of which the one behind the head holds a NaN.
[[nodiscard]] inline Sofa ringWithDamagedBack() {
    Sofa sofa = ringSofa(12, 2000);
    sofa.variables["Data.IR"].values[6 * 2 * 2000 + 100] = std::numeric_limits<double>::quiet_NaN();
    return sofa;
}

/// As a program does that saves over a file without making a new one.
inline void overwriteInPlace(const std::filesystem::path& file) {
    std::ofstream(file, std::ios::binary | std::ios::trunc) << "no longer a room";
}

} // namespace auricle::test
