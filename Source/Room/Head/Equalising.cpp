#include "Room/Head/Equalising.h"

#include "Base/Curves.h"
#include "Room/Head/Kemar.h"

namespace auricle::heads {
namespace {

using spectral::Complex;
using spectral::Spectrum;

constexpr double pi = std::numbers::pi;

double binHzOf(std::size_t size) {
    return simulation::head::sampleRate / static_cast<double>(size);
}

/// 0 up to `from`, 1 from `to`, and half a cosine between.
double rise(double x, double from, double to) {
    return raisedCosine((x - from) / (to - from));
}

} // namespace

Complex delayAt(std::size_t bin, double frames, std::size_t size) {
    return Complex(
        std::polar(1.0, -2.0 * pi * static_cast<double>(bin) * frames / static_cast<double>(size)));
}

Spectrum diffuseFieldEqualiser(const std::vector<double>& power, double topHz) {
    const std::size_t size = 2 * (power.size() - 1);
    Spectrum filter = spectral::Fourier(size).minimumPhaseLog([&](std::size_t bin) {
        const double centre = std::min(static_cast<double>(bin), topHz / binHzOf(size));
        const long low = std::lround(centre / 1.06);
        const long high = std::lround(centre * 1.06) + 1;
        return -0.5 * std::log(std::accumulate(power.begin() + low, power.begin() + high, 0.0) /
                               static_cast<double>(high - low));
    });
    for (Complex& value : filter)
        value = std::exp(value);
    return filter;
}

void restoreBass(Spectrum& spectrum, std::size_t size, double typicalFrames, double commonRadians) {
    const double low = std::floor(bassFromHz / binHzOf(size));
    const double high = std::floor(bassToHz / binHzOf(size));
    const auto end = static_cast<std::size_t>(high);
    const auto turned = [&](double share) { return Complex(std::polar(1.0, share * commonRadians)); };

    // The phase delay is taken relative to the typical one, so that it cannot wrap.
    double frames = typicalFrames;
    double magnitude = 0.0;
    for (auto bin = static_cast<std::size_t>(low); bin < end; ++bin) {
        const auto phase =
            static_cast<double>(std::arg(spectrum[bin] / (delayAt(bin, typicalFrames, size) * turned(1.0))));
        frames -= phase * static_cast<double>(size) / (2.0 * pi * static_cast<double>(bin)) / (high - low);
        magnitude += static_cast<double>(std::abs(spectrum[bin])) / (high - low);
    }
    for (std::size_t bin = 0; bin < end; ++bin) {
        const auto at = static_cast<double>(bin);
        const auto gain = static_cast<float>(std::lerp(1.0, magnitude, rise(at, 0.0, high)));
        const auto measured = static_cast<float>(rise(at, low, high));
        const Complex phase = delayAt(bin, frames, size) * turned(std::min(1.0, 2.0 * at / (low + high)));
        spectrum[bin] = measured * spectrum[bin] + (1.0f - measured) * gain * phase;
    }
}

Shortener::Shortener(std::size_t frames) : window_(frames), pulse_(frames) {
    const auto end = static_cast<double>(frames);
    for (std::size_t i = 0; i < frames; ++i) {
        const auto at = static_cast<double>(i);
        window_[i] = static_cast<float>(rise(at, 0.0, 8.0) * (1.0 - rise(at, 0.6 * end, end)));
        pulse_[i] = rise(at, 8.0, 40.0) * (1.0 - rise(at, 40.0, end));
    }
}

std::vector<float> Shortener::shorten(std::span<const float> impulse) const {
    std::vector<float> response(window_.size());
    std::transform(window_.begin(), window_.end(), impulse.begin(), response.begin(), std::multiplies{});
    const double missing = (1.0 - std::accumulate(response.begin(), response.end(), 0.0)) /
                           std::accumulate(pulse_.begin(), pulse_.end(), 0.0);
    for (std::size_t i = 0; i < response.size(); ++i)
        response[i] += static_cast<float>(missing * pulse_[i]);
    return response;
}

} // namespace auricle::heads
