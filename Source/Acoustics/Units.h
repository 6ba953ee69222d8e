// Conversions, sums and curves that analysis and shaping share.
//
//     const std::size_t window = framesIn(0.005, room.sampleRate());
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>

namespace auricle::acoustics {

/// The nearest whole number of frames, and none for a negative time.
[[nodiscard]] inline std::size_t framesIn(double seconds, double sampleRate) noexcept {
    return static_cast<std::size_t>(std::llround(std::max(0.0, seconds * sampleRate)));
}

/// Silence gives -300 dB.
[[nodiscard]] inline double powerToDb(double power) noexcept {
    return 10.0 * std::log10(std::max(power, 1e-30));
}

[[nodiscard]] inline double dbToPower(double db) noexcept {
    return std::exp(db * 0.23025850929940458);
}

[[nodiscard]] inline double dbToGain(double db) noexcept {
    return dbToPower(0.5 * db);
}

/// The sum of products of two signals of one length.
template <typename Sum = double>
[[nodiscard]] Sum dot(std::span<const float> a, std::span<const float> b) noexcept {
    // Independent lanes, so that the compiler can use vector instructions.
    std::array<Sum, 64 / sizeof(Sum)> sums{};
    std::size_t i = 0;
    for (; i + sums.size() <= a.size(); i += sums.size())
        for (std::size_t lane = 0; lane < sums.size(); ++lane)
            sums[lane] += static_cast<Sum>(a[i + lane]) * static_cast<Sum>(b[i + lane]);
    for (; i < a.size(); ++i)
        sums[0] += static_cast<Sum>(a[i]) * static_cast<Sum>(b[i]);
    return std::accumulate(sums.begin(), sums.end(), Sum{});
}

[[nodiscard]] inline double energyOf(std::span<const float> signal) noexcept {
    return dot(signal, signal);
}

[[nodiscard]] inline bool isSilent(std::span<const float> signal) noexcept {
    return std::all_of(signal.begin(), signal.end(), [](float sample) { return sample == 0.0f; });
}

/// 0 up to `from`, 1 from `to` on, and an S-shaped curve between them.
template <typename Real>
[[nodiscard]] constexpr Real ramp(Real x, Real from, Real to) noexcept {
    if (x >= to)
        return 1;
    const Real along = x <= from ? 0 : (x - from) / (to - from);
    return along * along * (3 - 2 * along);
}

} // namespace auricle::acoustics
