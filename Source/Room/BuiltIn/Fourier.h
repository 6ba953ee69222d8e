// Complex transforms of one size, and the minimum phase that belongs to a magnitude.
//
//     const simulation::Fourier fourier(512);
//     const Spectrum spectrum = fourier.forward(samples);
#pragma once

#include <complex>
#include <functional>
#include <memory>
#include <span>
#include <vector>

struct kiss_fft_state;

namespace auricle::simulation {

using Complex = std::complex<float>;
using Spectrum = std::vector<Complex>;

class Fourier {
public:
    explicit Fourier(std::size_t size);

    /// Pads `signal` with silence to the size.
    [[nodiscard]] Spectrum forward(std::span<const float> signal) const;
    [[nodiscard]] Spectrum forward(const Spectrum& signal) const;

    /// Undoes forward(), scale included.
    [[nodiscard]] Spectrum inverse(const Spectrum& spectrum) const;

    /// The logarithm of the minimum-phase spectrum with the given log magnitude at each bin up to half
    /// the size. Filters in series add in this form, and a filter's power is a multiple of it.
    [[nodiscard]] Spectrum minimumPhaseLog(const std::function<double(std::size_t)>& logMagnitude) const;

private:
    using Plan = std::unique_ptr<kiss_fft_state, void (*)(void*)>;

    std::size_t size_;
    Plan forward_;
    Plan inverse_;
};

} // namespace auricle::simulation
