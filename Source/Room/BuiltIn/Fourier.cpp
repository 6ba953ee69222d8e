#include "Room/BuiltIn/Fourier.h"

#include <algorithm>
#include <cstdlib>

#include <kiss_fft.h>

namespace auricle::simulation {
namespace {

Spectrum transform(kiss_fft_cfg plan, const Spectrum& input) {
    Spectrum output(input.size());
    kiss_fft(plan, reinterpret_cast<const kiss_fft_cpx*>(input.data()),
             reinterpret_cast<kiss_fft_cpx*>(output.data()));
    return output;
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
    return transform(forward_.get(), signal);
}

Spectrum Fourier::inverse(const Spectrum& spectrum) const {
    Spectrum signal = transform(inverse_.get(), spectrum);
    const float scale = 1.0f / static_cast<float>(size_);
    for (Complex& sample : signal)
        sample *= scale;
    return signal;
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

} // namespace auricle::simulation
