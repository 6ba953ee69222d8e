// The head in the built-in rooms: the KEMAR mannequin, as measured by Bill Gardner and Keith Martin at
// the MIT Media Lab in 1994. PrepareKemar.cpp prepares these tables when the project is built.
//
//     const auto left = head::samplesAt(head::nearest({30.0, 0.0}));
//     const auto right = head::samplesAt(head::nearest({-30.0, 0.0}));
#pragma once

#include "Room/Room.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <span>

namespace auricle::simulation::head {

inline constexpr double sampleRate = 48000.0;
inline constexpr std::size_t frames = 192;
inline constexpr float step = 1.0f / 8192.0f; ///< What 1 in a response stands for.

/// How many evenly spaced azimuths there are at each elevation, from -40 to 90 degrees in steps of 10.
inline constexpr std::array<std::size_t, 14> ringSizes{56, 60, 72, 72, 360, 72, 72,
                                                       60, 56, 45, 36, 24,  12, 1};
inline constexpr double lowestRingDegrees = -40.0;
inline constexpr double ringStepDegrees = 10.0;
inline constexpr std::size_t directions = std::accumulate(ringSizes.begin(), ringSizes.end(), std::size_t{0});

/// The left ear's responses, ring after ring. The head is symmetric.
extern const std::array<std::int16_t, directions * frames> responses;

/// In a diffuse field, at frequencies evenly spaced from 0 to half the sample rate: the power at one ear,
/// and the correlation between the ears.
inline constexpr std::size_t diffuseBins = 513;
extern const std::array<float, diffuseBins> diffusePower;
extern const std::array<float, diffuseBins> diffuseCoherence;

[[nodiscard]] inline double elevationOf(std::size_t ring) {
    return lowestRingDegrees + ringStepDegrees * static_cast<double>(ring);
}

/// The index of the nearest direction.
[[nodiscard]] inline std::size_t nearest(const Direction& direction) {
    const double height = std::round((direction.elevationDegrees - lowestRingDegrees) / ringStepDegrees);
    const auto ring = static_cast<std::size_t>(std::clamp(height, 0.0, ringSizes.size() - 1.0));
    const auto size = static_cast<long>(ringSizes[ring]);
    const long place =
        (std::lround(direction.azimuthDegrees / 360.0 * static_cast<double>(size)) % size + size) % size;
    return std::accumulate(ringSizes.data(), ringSizes.data() + ring, static_cast<std::size_t>(place));
}

[[nodiscard]] inline std::vector<float> samplesAt(std::size_t index) {
    std::vector<float> samples(frames);
    for (std::size_t i = 0; i < frames; ++i)
        samples[i] = static_cast<float>(responses[index * frames + i]) * step;
    return samples;
}

} // namespace auricle::simulation::head
