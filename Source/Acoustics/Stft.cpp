#include "Acoustics/Stft.h"

#include "Acoustics/Units.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace auricle::acoustics {
namespace {

using spectral::floatsOf;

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

std::size_t Stft::sizeFor(double seconds, double sampleRate) noexcept {
    return std::size_t{1} << std::lround(std::log2(std::max(16.0, seconds * sampleRate)));
}

Stft::Stft(std::size_t size, Window window)
    : hop_(size / (window == Window::sine ? 2 : 4)), window_(size), power_(bins()), inTime_(size),
      inFrequency_(size + 1), fourier_(size) {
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

void Stft::transform(std::span<const float> left, std::span<const float> right, std::ptrdiff_t start) {
    const Overlap overlap = overlapOf(start, size(), left.size());
    if (overlap.frames < size())
        std::fill(inTime_.begin(), inTime_.end(), 0.0f);
    const float* window = window_.data() + overlap.inWindow;
    const float* real = left.data() + overlap.inSignal;
    const float* imaginary = right.empty() ? real : right.data() + overlap.inSignal;
    const float share = right.empty() ? 0.0f : 1.0f;
    float* time = floatsOf(inTime_) + 2 * overlap.inWindow;
    for (std::size_t i = 0; i < overlap.frames; ++i) {
        time[2 * i] = window[i] * real[i];
        time[2 * i + 1] = share * window[i] * imaginary[i];
    }
    fourier_.toFrequency(inTime_, inFrequency_);
    inFrequency_.back() = inFrequency_.front();
}

void Stft::analyse(const Ears& ears, std::size_t slice, Spectra& spectra) {
    transform(ears[leftEar], ears[rightEar], startOf(slice));
    for (Spectrum& spectrum : spectra)
        spectrum.resize(bins());
    for (std::size_t bin = 0; bin < bins(); ++bin) {
        const std::complex<float>& own = inFrequency_[bin];
        const std::complex<float>& mirror = inFrequency_[size() - bin];
        spectra[leftEar][bin] = {0.5f * (own.real() + mirror.real()), 0.5f * (own.imag() - mirror.imag())};
        spectra[rightEar][bin] = {0.5f * (own.imag() + mirror.imag()), 0.5f * (mirror.real() - own.real())};
    }
}

std::span<const float> Stft::power(const Ears& ears, std::size_t slice) {
    return powerFrom(ears[leftEar], ears[rightEar], startOf(slice));
}

std::span<const float> Stft::powerFrom(std::span<const float> left, std::span<const float> right,
                                       std::ptrdiff_t start) {
    transform(left, right, start);
    for (std::size_t bin = 0; bin < bins(); ++bin)
        power_[bin] = 0.5f * (powerOf(inFrequency_[bin]) + powerOf(inFrequency_[size() - bin]));
    return power_;
}

void Stft::add(const Spectra& spectra, std::size_t slice, Ears& ears) {
    for (std::size_t bin = 0; bin < bins(); ++bin) {
        const std::complex<float>& left = spectra[leftEar][bin];
        const std::complex<float>& right = spectra[rightEar][bin];
        inFrequency_[bin] = {left.real() - right.imag(), left.imag() + right.real()};
        inFrequency_[size() - bin] = {left.real() + right.imag(), right.real() - left.imag()};
    }
    for (const std::size_t bin : {std::size_t{0}, size() / 2})
        inFrequency_[bin] = {spectra[leftEar][bin].real(), spectra[rightEar][bin].real()};
    fourier_.toTime(inFrequency_, inTime_);

    const Overlap overlap = overlapOf(startOf(slice), size(), ears[leftEar].size());
    const float* time = floatsOf(inTime_) + 2 * overlap.inWindow;
    const float scale = static_cast<float>(hop_) / static_cast<float>(size());
    for (std::size_t i = 0; i < overlap.frames; ++i) {
        const float gain = scale * window_[overlap.inWindow + i];
        ears[leftEar][overlap.inSignal + i] += gain * time[2 * i];
        ears[rightEar][overlap.inSignal + i] += gain * time[2 * i + 1];
    }
}

void keepSymmetry(const Ears& before, Ears& after) {
    for (std::size_t ear = 0; ear < earCount; ++ear)
        if (isSilent(before[ear]))
            std::fill(after[ear].begin(), after[ear].end(), 0.0f);
    if (before[leftEar] == before[rightEar])
        after[rightEar] = after[leftEar];
}

} // namespace auricle::acoustics
