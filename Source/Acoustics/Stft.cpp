#include "Acoustics/Stft.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <numbers>

#include <kiss_fftr.h>

namespace auricle::acoustics {
namespace {

/// The part of a window that lies over a signal.
struct Overlap {
    std::size_t inWindow = 0;
    std::size_t inSignal = 0;
    std::size_t frames = 0;
};

Overlap overlapOf(std::ptrdiff_t start, std::size_t windowFrames, std::size_t signalFrames) {
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(start, 0);
    const std::ptrdiff_t last = std::min(start + static_cast<std::ptrdiff_t>(windowFrames),
                                         static_cast<std::ptrdiff_t>(signalFrames));
    if (last <= first)
        return {};
    return {static_cast<std::size_t>(first - start), static_cast<std::size_t>(first),
            static_cast<std::size_t>(last - first)};
}

} // namespace

void Stft::Free::operator()(kiss_fftr_state* plan) const noexcept {
    kiss_fftr_free(plan);
}

std::size_t Stft::sizeFor(double seconds, double sampleRate) noexcept {
    return std::size_t{1} << std::lround(std::log2(std::max(16.0, seconds * sampleRate)));
}

Stft::Stft(std::size_t size, Window window)
    : hop_(size / (window == Window::sine ? 2 : 4)), window_(size), scratch_(size),
      forward_(kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr)),
      inverse_(kiss_fftr_alloc(static_cast<int>(size), 1, nullptr, nullptr)) {
    if (!forward_ || !inverse_)
        throw std::bad_alloc();
    const auto frames = static_cast<double>(size);
    const double scale = 1.0 / std::sqrt(frames * (window == Window::sine ? 0.5 : 0.375));
    for (std::size_t i = 0; i < size; ++i) {
        const double sine = std::sin(std::numbers::pi * (static_cast<double>(i) + 0.5) / frames);
        window_[i] = static_cast<float>(scale * (window == Window::sine ? sine : sine * sine));
    }
}

std::ptrdiff_t Stft::startOf(std::size_t slice) const noexcept {
    return static_cast<std::ptrdiff_t>((slice + 1) * hop_) - static_cast<std::ptrdiff_t>(size());
}

void Stft::analyse(std::span<const float> signal, std::size_t slice, Spectrum& spectrum) {
    analyseFrom(signal, startOf(slice), spectrum);
}

void Stft::analyseFrom(std::span<const float> signal, std::ptrdiff_t start, Spectrum& spectrum) {
    const Overlap overlap = overlapOf(start, size(), signal.size());
    if (overlap.frames == 0) {
        std::fill(spectrum.begin(), spectrum.end(), 0.0f);
        return;
    }
    if (overlap.frames < size())
        std::fill(scratch_.begin(), scratch_.end(), 0.0f);
    for (std::size_t i = 0; i < overlap.frames; ++i)
        scratch_[overlap.inWindow + i] = window_[overlap.inWindow + i] * signal[overlap.inSignal + i];
    kiss_fftr(forward_.get(), scratch_.data(), reinterpret_cast<kiss_fft_cpx*>(spectrum.data()));
}

void Stft::add(const Spectrum& spectrum, std::size_t slice, std::span<float> signal) {
    const Overlap overlap = overlapOf(startOf(slice), size(), signal.size());
    kiss_fftri(inverse_.get(), reinterpret_cast<const kiss_fft_cpx*>(spectrum.data()), scratch_.data());
    const float scale = static_cast<float>(hop_) / static_cast<float>(size());
    for (std::size_t i = 0; i < overlap.frames; ++i)
        signal[overlap.inSignal + i] +=
            scale * window_[overlap.inWindow + i] * scratch_[overlap.inWindow + i];
}

} // namespace auricle::acoustics
