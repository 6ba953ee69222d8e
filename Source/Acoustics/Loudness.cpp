#include "Acoustics/Loudness.h"

#include "Acoustics/Stft.h"
#include "Acoustics/Units.h"
#include "Acoustics/WithEars.h"
#include "Room/Buffers.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace auricle::acoustics {
namespace {

/// The power gain of BS.1770's two filters, from the coefficients that it gives for 48 kHz.
double kWeight(double hz) {
    const std::complex<double> z = std::polar(1.0, -2.0 * std::numbers::pi * hz / 48000.0);
    const auto power = [&](double c0, double c1, double c2) { return std::norm(c0 + z * (c1 + z * c2)); };
    return power(1.53512485958697, -2.69169618940638, 1.19839281085285) /
           power(1.0, -1.69065929318241, 0.73248077421585) * power(1.0, -2.0, 1.0) /
           power(1.0, -1.99004745483398, 0.99007225036621);
}

/// Each bin's share of the loudness of pink noise, up to 22 kHz at any rate.
std::vector<double> binWeights(const Stft& stft, double sampleRate) {
    const double binHz = sampleRate / static_cast<double>(stft.size());
    std::vector<double> weights(
        std::clamp<std::size_t>(static_cast<std::size_t>(22000.0 / binHz), 2, stft.bins()));
    for (std::size_t bin = 1; bin < weights.size(); ++bin)
        weights[bin] = kWeight(static_cast<double>(bin) * binHz) / static_cast<double>(bin);
    const double sum = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights)
        weight /= sum;
    return weights;
}

/// The sources that a stereo signal plays through.
std::vector<const Source*> frontOf(const Room& room) {
    const auto at = [&](std::initializer_list<Speaker> speakers) {
        std::vector<const Source*> found;
        for (const Source& source : room.sources())
            if (std::find(speakers.begin(), speakers.end(), source.speaker) != speakers.end())
                found.push_back(&source);
        return found;
    };
    if (auto pair = at({Speaker::frontLeft, Speaker::frontRight}); !pair.empty())
        return pair;
    if (auto centre = at({Speaker::centre}); !centre.empty())
        return centre;
    return {&room.sources().front()};
}

} // namespace

double normalizingGain(const Room& room, const Cancel& cancel) {
    Stft stft(Stft::sizeFor(0.17, room.sampleRate()), Stft::Window::sine);
    const std::vector<double> weights = binWeights(stft, room.sampleRate());
    const std::vector<const Source*> front = frontOf(room);

    const auto loudnessOf = [&](const Ears& ears) {
        double sum = 0.0;
        for (std::size_t slice = 0; slice < stft.slicesIn(room.frames()); ++slice) {
            cancel.check();
            sum = std::inner_product(weights.begin(), weights.end(), stft.power(ears, slice).begin(), sum);
        }
        return sum;
    };

    Ears both = buffers::copyOf(front.front()->ears);
    double unrelated = 0.0;
    for (std::size_t ear = 0; ear < earCount && front.size() > 1; ++ear) {
        const std::vector<float>& other = front.back()->ears[ear];
        unrelated += energyOf(both[ear]) + energyOf(other);
        std::transform(other.begin(), other.end(), both[ear].begin(), both[ear].begin(), std::plus());
    }
    const bool cancelling = energyOf(both[leftEar]) + energyOf(both[rightEar]) < 0.7 * unrelated;
    const double together = loudnessOf(both);
    const double apart = cancelling ? loudnessOf(front.front()->ears) + loudnessOf(front.back()->ears) : 0.0;
    const double power = std::max(together, 0.5 * apart) * static_cast<double>(stft.hop()) / earCount;
    return std::isfinite(power) && power > 1e-60 ? 1.0 / std::sqrt(power) : 1.0;
}

Room scaled(const Room& room, double gain, const Cancel& cancel) {
    if (gain == 1.0)
        return room;
    return withEars(room, [&](const Source& source, std::size_t) {
        Ears ears;
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            cancel.check();
            ears[ear] = buffers::copyOf(source.ears[ear]);
            for (float& sample : ears[ear])
                sample *= static_cast<float>(gain);
        }
        return ears;
    });
}

} // namespace auricle::acoustics
