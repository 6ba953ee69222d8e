// The steps that turn a measured response into one for headphones, for KEMAR and for any other head. They
// work at 48 kHz, on the bins of a transform of `size`. The built-in rooms' samples depend on their rounding.
//
// Measurements include a loudspeaker and an ear canal. Dividing by their average over all directions takes
// out both, and leaves what headphones should add. A small loudspeaker has no bass, so below 400 Hz each
// response fades into what a head does there: a delay.
//
//     const spectral::Spectrum filter = diffuseFieldEqualiser(meanPower, 19000.0);
#pragma once

#include "Room/Fourier.h"

namespace auricle::heads {

inline constexpr double bassFromHz = 200.0;
inline constexpr double bassToHz = 400.0;

/// The spectrum of a delay at one bin.
[[nodiscard]] spectral::Complex delayAt(std::size_t bin, double frames, std::size_t size);

/// The minimum-phase inverse of `power`, which has the bins up to half the sample rate. It is smoothed over
/// a sixth of an octave, and held from `topHz`, where the measurement's own low-pass begins.
[[nodiscard]] spectral::Spectrum diffuseFieldEqualiser(const std::vector<double>& power, double topHz);

/// Fades into a gain of 1 with the response's own phase delay around 300 Hz. That delay must be within 60
/// frames of `typicalFrames`, apart from a phase of `commonRadians` that all responses have there.
void restoreBass(spectral::Spectrum& spectrum, std::size_t size, double typicalFrames,
                 double commonRadians = 0.0);

/// Cuts responses to one length. What the window takes from the bass comes back as one smooth pulse.
class Shortener {
public:
    explicit Shortener(std::size_t frames);

    /// `impulse` has at least that length.
    [[nodiscard]] std::vector<float> shorten(std::span<const float> impulse) const;

private:
    std::vector<float> window_;
    std::vector<double> pulse_;
};

} // namespace auricle::heads
