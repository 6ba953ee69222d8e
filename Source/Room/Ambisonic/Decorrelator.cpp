#include "Room/Ambisonic/Decorrelator.h"

#include "Base/Units.h"

#include <bit>
#include <random>

namespace auricle::ambisonic {
namespace {

using spectral::Complex;
using spectral::Spectrum;

/// About 16 ms, in a size that transforms quickly. Shorter would blur the bass, and longer a dry room's
/// decay.
std::size_t hopFor(double sampleRate) {
    const std::size_t least = framesIn(0.014, sampleRate);
    const std::size_t power = std::bit_ceil(least);
    return power / 4 * 3 >= least ? power / 4 * 3 : power;
}

} // namespace

Decorrelator::Decorrelator(const Arrivals& arrivals, double sampleRate)
    : sampleRate_(sampleRate), startFrame_(arrivals.directFrame + framesIn(0.035, sampleRate)),
      echoFrames_(arrivals.echoFrames), hop_(hopFor(sampleRate)), fourier_(2 * hop_) {
    const auto hop = static_cast<double>(hop_);
    const double radians = std::numbers::pi / (2.0 * hop);
    for (std::size_t i = 0; i < 2 * hop_; ++i) {
        const auto at = static_cast<double>(i);
        window_.emplace_back(std::polar(std::sin(radians * (at + 0.5)), -radians * at));
        twiddles_.emplace_back(std::polar(1.0, -radians * (hop + 1.0) * (at + 0.5)));
    }
}

Spectrum Decorrelator::diffusePartOf(const Ears& ears) const {
    const std::size_t frames = ears[leftEar].size();
    Spectrum diffuse(frames - startFrame_ + 2 * hop_);
    for (std::size_t i = startFrame_; i < frames; ++i)
        diffuse[i - startFrame_] = {ears[leftEar][i], ears[rightEar][i]};

    // At the ears an echo lasts from its peak in the field to about 2 ms later.
    const std::size_t ms = framesIn(0.001, sampleRate_);
    for (const std::size_t echo : echoFrames_)
        for (std::size_t i = std::max(echo, startFrame_ + ms) - ms; i < std::min(echo + 3 * ms, frames);
             ++i) {
            const double fromMiddle = std::abs(static_cast<double>(i) - static_cast<double>(echo + ms));
            diffuse[i - startFrame_] *=
                static_cast<float>(raisedCosine(fromMiddle / static_cast<double>(ms) - 1.0));
        }
    return diffuse;
}

void Decorrelator::apply(Ears& ears, std::uint32_t seed) const {
    const std::size_t frames = ears[leftEar].size();
    if (frames <= startFrame_)
        return;
    const Spectrum diffuse = diffusePartOf(ears);
    const std::size_t size = 2 * hop_;
    std::mt19937 random(seed);
    Spectrum signal(size);
    Spectrum spectrum(size);

    // Flipping a coefficient is taking its part of the signal away twice.
    for (std::size_t start = startFrame_; start < frames; start += hop_) {
        for (std::size_t i = 0; i < size; ++i)
            signal[i] = diffuse[start - startFrame_ + i] * window_[i];
        fourier_.toFrequency(signal, spectrum);
        std::uint_fast32_t bits = 0;
        for (std::size_t bin = 0; bin < hop_; ++bin) {
            bits = bin % 32 == 0 ? random() : bits >> 1U;
            // Under a sine window an offset falls wholly into the first bin. Flipped, it would rumble.
            const float scale = bin == 0 ? 0.0f : static_cast<float>(bits & 1U) / static_cast<float>(hop_);
            const std::size_t mirror = size - 1 - bin;
            const Complex part =
                scale * (spectrum[bin] * twiddles_[bin] - spectrum[mirror] * twiddles_[mirror]);
            spectrum[bin] = part * std::conj(twiddles_[bin]);
            spectrum[mirror] = -part * std::conj(twiddles_[mirror]);
        }
        fourier_.toTime(spectrum, signal);
        for (std::size_t i = 0; i < std::min(size, frames - start); ++i) {
            const Complex twice = signal[i] * std::conj(window_[i]);
            ears[leftEar][start + i] -= twice.real();
            ears[rightEar][start + i] -= twice.imag();
        }
    }
}

} // namespace auricle::ambisonic
