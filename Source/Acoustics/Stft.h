// The short-time Fourier transform, one slice at a time. Adding every slice back gives the signal again.
//
//     Stft stft(Stft::sizeFor(0.02, sampleRate), Stft::Window::sine);
//     Spectrum spectrum(stft.bins());
//     for (std::size_t slice = 0; slice < stft.slicesIn(signal.size()); ++slice) {
//         stft.analyse(signal, slice, spectrum);
//         stft.add(spectrum, slice, copy);
//     }
#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

struct kiss_fftr_state;

namespace auricle::acoustics {

using Spectrum = std::vector<std::complex<float>>;

/// The squared magnitude. Some libraries' std::norm takes a square root on the way.
[[nodiscard]] inline float powerOf(std::complex<float> value) noexcept {
    return value.real() * value.real() + value.imag() * value.imag();
}

/// Holds scratch memory, so each thread needs its own.
class Stft {
public:
    enum class Window {
        sine, ///< Slices overlap by half: the cheapest that adds back.
        hann  ///< Slices overlap by three quarters, and a tone leaks less far.
    };

    /// The power of two nearest to a duration; at least 16.
    [[nodiscard]] static std::size_t sizeFor(double seconds, double sampleRate) noexcept;

    Stft(std::size_t size, Window window);

    [[nodiscard]] std::size_t size() const noexcept { return window_.size(); }
    [[nodiscard]] std::size_t hop() const noexcept { return hop_; }
    [[nodiscard]] std::size_t bins() const noexcept { return size() / 2 + 1; }

    /// How many slices touch a signal of this length. The first one ends at frame hop().
    [[nodiscard]] std::size_t slicesIn(std::size_t frames) const noexcept {
        return (frames + size() - 1) / hop_;
    }

    /// The frame at the middle of a slice.
    [[nodiscard]] double centreOf(std::size_t slice) const noexcept {
        return static_cast<double>((slice + 1) * hop_) - 0.5 * static_cast<double>(size());
    }

    /// White noise of unit variance gives a mean power of 1 in each bin. Outside the signal is silence.
    void analyse(std::span<const float> signal, std::size_t slice, Spectrum& spectrum);

    /// The same for a window that starts at any frame.
    void analyseFrom(std::span<const float> signal, std::ptrdiff_t start, Spectrum& spectrum);

    /// Adds the slice's sound to as much of `signal` as it covers.
    void add(const Spectrum& spectrum, std::size_t slice, std::span<float> signal);

private:
    struct Free {
        void operator()(kiss_fftr_state* plan) const noexcept;
    };

    [[nodiscard]] std::ptrdiff_t startOf(std::size_t slice) const noexcept;

    std::size_t hop_;
    std::vector<float> window_;
    std::vector<float> scratch_;
    std::unique_ptr<kiss_fftr_state, Free> forward_;
    std::unique_ptr<kiss_fftr_state, Free> inverse_;
};

} // namespace auricle::acoustics
