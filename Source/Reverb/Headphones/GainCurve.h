// A gain given at some frequencies, and the minimum-phase filter that has it.
//
//     const GainCurve curve{{100.0, 0.0}, {1000.0, -6.0}};
//     const CurveFilter filter = designFilter(std::array{curve}, 48000.0);
#pragma once

#include <span>
#include <vector>

namespace auricle {

struct GainPoint {
    double hz = 0.0;
    double gainDb = 0.0;

    bool operator==(const GainPoint&) const = default;
};

/// Not empty, and by rising frequency. In dB over log frequency, it is straight between its points and
/// level beyond them.
using GainCurve = std::vector<GainPoint>;

struct CurveFilter {
    std::vector<float> taps;

    /// The largest miss from 20 Hz to 20 kHz, where the gain is within 60 dB of its highest.
    double errorDb = 0.0;
};

/// For the sum of `curves`. It is as short as a miss of 0.1 dB allows, and under 4 s long.
[[nodiscard]] CurveFilter designFilter(std::span<const GainCurve> curves, double sampleRate);

} // namespace auricle
