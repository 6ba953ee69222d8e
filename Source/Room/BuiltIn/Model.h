// The physics that a built-in room's reflections and its tail share, so that they meet in level and colour.
//
// In a box of volume V, image sources bring energy at the rate 4 pi c / V, relative to the direct sound at
// 1 m, less what surfaces and air absorb. Each reflection scatters a share of what is left. The image
// sources carry the unscattered part for the first few reflections; the tail carries all the rest.
//
//     const Simulation::Model model(recipe, Head::kemar());
//     const double rate = model.diffuseEnergyPerSecond(1000.0);
#pragma once

#include "Room/BuiltIn.h"
#include "Room/BuiltIn/HeadSpectra.h"

namespace auricle {

namespace simulation {

using spectral::Complex;
using spectral::Fourier;
using spectral::Spectrum;

inline constexpr double speedOfSound = 343.2;

/// One step of SplitMix64, which gives the same bits everywhere.
[[nodiscard]] constexpr std::uint64_t nextRandom(std::uint64_t& state) noexcept {
    std::uint64_t bits = state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31U;
}

/// Takes the rumble out of reverberation. Image sources all add up at 0 Hz, as no leaky room does.
void cutRumble(Ears& ears);

} // namespace simulation

/// Times count from the arrival of the direct sound. A decay rate r means energy falls as exp(-r t).
struct Simulation::Model {
    Model(const Recipe& room, const Head& head);

    /// Of surfaces and air together.
    [[nodiscard]] double decayRate(double hz) const;

    /// All reflected energy at time 0, were it diffuse from the start.
    [[nodiscard]] double diffuseEnergyPerSecond(double hz) const;

    /// The share of their energy that image sources keep: 1 at first, and 0 from specularSeconds on.
    [[nodiscard]] double specularFade(double seconds) const;

    /// The share of the reflected energy that the tail carries: 0 at first, and 1 from specularSeconds on.
    [[nodiscard]] double diffuseShare(double seconds) const;

    Recipe recipe;
    simulation::HeadSpectra headSpectra;
    double volume = 0.0;
    double secondsPerReflection = 0.0; ///< The mean free path's.
    double meanScattering = 0.0;
    double specularSeconds = 0.0;
    double gain = 0.0; ///< Of the direct sound; leaves all rooms about equally loud.

    // Log spectra of reflectionFrames points.
    simulation::Fourier fourier{simulation::reflectionFrames};
    simulation::Spectrum perReflection;
    simulation::Spectrum perMetre;
    simulation::Spectrum perOffAxis; ///< Times one minus the cosine of the angle from the loudspeaker's axis.
};

} // namespace auricle
