#include "Room/Fourier.h"

#include <cstdlib>

#include <kiss_fft.h>

namespace auricle::spectral {
namespace {

void transform(kiss_fft_cfg plan, std::span<const Complex> input, std::span<Complex> output) {
    kiss_fft(plan, reinterpret_cast<const kiss_fft_cpx*>(input.data()),
             reinterpret_cast<kiss_fft_cpx*>(output.data()));
}

} // namespace

Fourier::Fourier(std::size_t size)
    : size_(size), forward_(kiss_fft_alloc(static_cast<int>(size), 0, nullptr, nullptr), std::free),
      inverse_(kiss_fft_alloc(static_cast<int>(size), 1, nullptr, nullptr), std::free) {
    if (!forward_ || !inverse_)
        throw std::bad_alloc();
}

Spectrum Fourier::forward(std::span<const float> signal) const {
    Spectrum padded(signal.begin(), signal.end());
    padded.resize(size_);
    return forward(padded);
}

Spectrum Fourier::forward(const Spectrum& signal) const {
    Spectrum spectrum(size_);
    toFrequency(signal, spectrum);
    return spectrum;
}

Spectrum Fourier::inverse(const Spectrum& spectrum) const {
    Spectrum signal(size_);
    toTime(spectrum, signal);
    const float scale = 1.0f / static_cast<float>(size_);
    for (Complex& sample : signal)
        sample *= scale;
    return signal;
}

void Fourier::toFrequency(std::span<const Complex> signal, std::span<Complex> spectrum) const noexcept {
    transform(forward_.get(), signal, spectrum);
}

void Fourier::toTime(std::span<const Complex> spectrum, std::span<Complex> signal) const noexcept {
    transform(inverse_.get(), spectrum, signal);
}

Spectrum Fourier::minimumPhaseLog(const std::function<double(std::size_t)>& logMagnitude) const {
    Spectrum logs(size_);
    for (std::size_t bin = 0; bin <= size_ / 2; ++bin)
        logs[bin] = logs[(size_ - bin) % size_] = static_cast<float>(logMagnitude(bin));

    Spectrum cepstrum = inverse(logs);
    for (std::size_t i = 1; i < size_ / 2; ++i) {
        cepstrum[i] *= 2.0f;
        cepstrum[size_ - i] = 0.0f;
    }
    return forward(cepstrum);
}

} // namespace auricle::spectral
