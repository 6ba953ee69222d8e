#include "Room/Ambisonic/HeadFilters.h"

#include "Base/Units.h"

#include <bit>

namespace auricle::ambisonic {
namespace {

using spectral::Complex;
using spectral::Spectrum;

/// Room for a decoder to ring, before and after the head's own response.
constexpr double marginSeconds = 128.0 / Head::sampleRate;

} // namespace

HeadFilters::HeadFilters(Head head, double sampleRate)
    : head_(std::move(head)), sampleRate_(sampleRate), leadFrames_(framesIn(marginSeconds, sampleRate)),
      frames_(std::bit_ceil(2 * leadFrames_ +
                            framesIn(static_cast<double>(head_.frames()) / Head::sampleRate, sampleRate))),
      bins_(1 + static_cast<std::size_t>(0.5 * std::min(sampleRate, Head::sampleRate) / binHz())),
      filterFourier_(frames_), chirp_(std::bit_ceil(head_.frames() + bins_)), chirpFourier_(chirp_.size()) {
    const double radians = -std::numbers::pi * binHz() / Head::sampleRate;
    for (std::size_t i = 0; i < chirp_.size(); ++i)
        chirp_[i] = Complex(std::polar(1.0, radians * static_cast<double>(i) * static_cast<double>(i)));
    Spectrum conjugate(chirp_.size());
    for (std::size_t i = 0; i < conjugate.size(); ++i)
        conjugate[i] = std::conj(chirp_[i < bins_ ? i : conjugate.size() - i]);
    kernel_ = chirpFourier_.forward(conjugate);
}

EarSpectra HeadFilters::at(const Direction& direction) const {
    const Ears ears = head_.at(direction);
    EarSpectra spectra;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        Spectrum values(chirp_.size());
        std::transform(ears[ear].begin(), ears[ear].end(), chirp_.begin(), values.begin(), std::multiplies{});
        values = chirpFourier_.forward(values);
        std::ranges::transform(values, kernel_, values.begin(), std::multiplies{});
        spectra[ear] = chirpFourier_.inverse(values);
        spectra[ear].resize(bins_);
        std::ranges::transform(spectra[ear], chirp_, spectra[ear].begin(), std::multiplies{});
    }
    return spectra;
}

Ears HeadFilters::filterOf(const EarSpectra& spectra) const {
    // Both ears share a transform, as its real and imaginary parts.
    Spectrum both(frames_);
    for (std::size_t bin = 0; bin < bins_; ++bin) {
        // At another rate than the head's, the band ends gently, or the filter would ring.
        const double rest = 1.0 - static_cast<double>(bin) / static_cast<double>(bins_ - 1);
        const auto gain =
            static_cast<float>(sampleRate_ == Head::sampleRate ? 1.0 : raisedCosine(rest / 0.08));
        const Complex left = gain * spectra[leftEar][bin];
        const Complex right = gain * spectra[rightEar][bin];
        both[bin] = {left.real() - right.imag(), left.imag() + right.real()};
        const std::size_t mirror = (frames_ - bin) % frames_;
        both[mirror] = mirror == bin ? Complex(left.real(), right.real())
                                     : Complex(left.real() + right.imag(), right.real() - left.imag());
    }
    both = filterFourier_.inverse(both);

    Ears ears;
    for (std::size_t i = 0; i < frames_; ++i) {
        const auto fromEdge = static_cast<double>(std::min(i, frames_ - 1 - i));
        const Complex tap =
            both[(i + frames_ - leadFrames_) % frames_] *
            static_cast<float>(raisedCosine(2.0 * fromEdge / static_cast<double>(leadFrames_)));
        ears[leftEar].push_back(tap.real());
        ears[rightEar].push_back(tap.imag());
    }
    return ears;
}

} // namespace auricle::ambisonic
