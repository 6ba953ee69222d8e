// A head's transfer functions at the bins of a short filter, for a room at any sample rate. They come from
// a chirp-z transform of its responses, so neither the head nor the room is resampled.
//
//     const HeadFilters spectra(Head::kemar(), 44100.0);
//     const Ears filter = spectra.filterOf(spectra.at({30.0, 0.0}));
#pragma once

#include "Room/Fourier.h"
#include "Room/Head.h"

namespace auricle::ambisonic {

/// For each ear, a value at each bin.
using EarSpectra = std::array<spectral::Spectrum, earCount>;

/// Immutable; for any threads but the audio thread.
class HeadFilters {
public:
    HeadFilters(Head head, double sampleRate);

    [[nodiscard]] const Head& head() const noexcept { return head_; }

    /// The length of a filter, and how much of it lies before time zero.
    [[nodiscard]] std::size_t frames() const noexcept { return frames_; }
    [[nodiscard]] std::size_t leadFrames() const noexcept { return leadFrames_; }

    /// From 0 Hz to half the lower of the two sample rates.
    [[nodiscard]] std::size_t bins() const noexcept { return bins_; }
    [[nodiscard]] double binHz() const noexcept { return sampleRate_ / static_cast<double>(frames_); }

    [[nodiscard]] EarSpectra at(const Direction& direction) const;

    /// Late by leadFrames().
    [[nodiscard]] Ears filterOf(const EarSpectra& spectra) const;

private:
    Head head_;
    double sampleRate_;
    std::size_t leadFrames_;
    std::size_t frames_;
    std::size_t bins_;
    spectral::Fourier filterFourier_;
    spectral::Spectrum chirp_;
    spectral::Fourier chirpFourier_;
    spectral::Spectrum kernel_; ///< The spectrum of the chirp's conjugate.
};

} // namespace auricle::ambisonic
