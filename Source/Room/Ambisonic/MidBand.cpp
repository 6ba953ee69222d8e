#include "Room/Ambisonic/MidBand.h"

#include "Base/Bilinear.h"
#include "Base/Buffers.h"
#include "Base/Units.h"

namespace auricle::ambisonic {
namespace {

constexpr std::size_t stepsPerMs = 4;

/// A Butterworth section, in place.
void filter(std::span<float> signal, const Quadratic& numerator, double cyclesPerFrame) {
    const auto [b0, b1, b2, a1, a2] =
        bilinear(numerator, {1.0, std::numbers::sqrt2, 1.0}, std::tan(std::numbers::pi * cyclesPerFrame));
    double next = 0.0;
    double later = 0.0;
    for (float& sample : signal) {
        const auto in = static_cast<double>(sample);
        const double out = b0 * in + next;
        next = b1 * in - a1 * out + later;
        later = b2 * in - a2 * out;
        if (std::abs(next) + std::abs(later) < 1e-30) // Stops short of denormals.
            next = later = 0.0;
        sample = static_cast<float>(out);
    }
}

} // namespace

MidBand::MidBand(std::span<const Component> channels, std::size_t frames, double sampleRate)
    : sampleRate_(sampleRate), stepFrames_(framesIn(0.001 / stepsPerMs, sampleRate)),
      envelope_((frames + stepFrames_ - 1) / stepFrames_) {
    for (const Component& component : channels) {
        std::vector<float>& signal = channels_.emplace_back(buffers::silence(frames));
        component.read(0, signal);
        filter(signal, {1.0, 0.0, 0.0}, 200.0 / sampleRate);
        filter(signal, {0.0, 0.0, 1.0}, std::min(4000.0 / sampleRate, 0.4));
    }
    for (std::size_t step = 0; step < envelope_.size(); ++step) {
        double energy = 0.0;
        for (std::size_t frame = step * stepFrames_; frame < std::min(frames, (step + 1) * stepFrames_);
             ++frame)
            energy += powerAt(frame);
        for (std::size_t to = step - std::min<std::size_t>(step, 1);
             to < std::min(step + 2, envelope_.size()); ++to)
            envelope_[to] += energy;
    }
}

double MidBand::powerAt(std::size_t frame) const {
    double power = 0.0;
    for (std::size_t index = 0; index < 4; ++index) {
        const auto sample = static_cast<double>(channels_[index][frame]);
        power += sample * sample;
    }
    return power;
}

std::span<const double> MidBand::envelopeAround(std::size_t step, std::size_t reach) const {
    const std::size_t first = step - std::min(step, reach);
    return std::span(envelope_).subspan(first, std::min(step + reach + 1, envelope_.size()) - first);
}

std::size_t MidBand::highestFrameNear(std::size_t step) const {
    std::size_t best = (step - std::min<std::size_t>(step, 1)) * stepFrames_;
    for (std::size_t frame = best; frame < std::min((step + 2) * stepFrames_, channels_[0].size()); ++frame)
        if (powerAt(frame) > powerAt(best))
            best = frame;
    return best;
}

std::size_t MidBand::firstPeak() const {
    const double least = std::ranges::max(envelope_) * dbToPower(-15.0);
    std::size_t step = 0;
    while (envelope_[step] < least || envelope_[step] < std::ranges::max(envelopeAround(step, stepsPerMs)))
        ++step;
    return highestFrameNear(step);
}

std::vector<std::size_t> MidBand::peaks(double prominenceDb) const {
    std::vector<std::size_t> frames;
    for (std::size_t step = 0; step < envelope_.size(); ++step) {
        if (envelope_[step] == 0.0 ||
            &*std::ranges::max_element(envelopeAround(step, stepsPerMs)) != &envelope_[step])
            continue;
        const std::span<const double> around = envelopeAround(step, 20 * stepsPerMs);
        const double mean =
            std::accumulate(around.begin(), around.end(), 0.0) / static_cast<double>(around.size());
        if (envelope_[step] > mean * dbToPower(prominenceDb))
            frames.push_back(highestFrameNear(step));
    }
    return frames;
}

PlaneWaveFit MidBand::fitAt(std::size_t frame) const {
    const std::size_t end = std::min(frame + framesIn(0.001, sampleRate_), channels_[0].size());
    const std::size_t first = std::min(end, frame - std::min(frame, framesIn(0.0005, sampleRate_)));
    const auto piece = [&](std::size_t index) { return channel(index).subspan(first, end - first); };

    PlaneWaveFit fit;
    double explained = 0.0;
    double total = 0.0;
    for (std::size_t index = 0; index < channels_.size(); ++index) {
        fit.energies.push_back(energyOf(piece(index)));
        fit.gains.push_back(fit.energies[0] > 0.0 ? dot(piece(0), piece(index)) / fit.energies[0] : 0.0);
        if (index >= 1 && index < 4) {
            explained += fit.gains[index] * fit.gains[index] * fit.energies[0];
            total += fit.energies[index];
        }
    }
    fit.coherence = total > 0.0 ? std::sqrt(explained / total) : 0.0;
    return fit;
}

} // namespace auricle::ambisonic
