// Some channels of a response from 200 Hz to 4 kHz, where a sound-field microphone is at its most accurate
// and where offsets, drift and hiss are out of the way. Arrivals and their directions are found here.
//
//     const MidBand band(field.components, field.frames, field.sampleRate);
//     const PlaneWaveFit direct = band.fitAt(band.firstPeak());
#pragma once

#include "Room/Ambisonic/SoundField.h"

namespace auricle::ambisonic {

/// In a plane wave every channel is a multiple of the first.
struct PlaneWaveFit {
    std::vector<double> gains;    ///< For each channel, the multiple that fits best.
    std::vector<double> energies; ///< Of each channel.
    double coherence = 0.0;       ///< Of channels 2 to 4 with the first: 1 for a plane wave.
};

class MidBand {
public:
    /// At least four channels, of which the first four give the envelope.
    MidBand(std::span<const Component> channels, std::size_t frames, double sampleRate);

    [[nodiscard]] std::span<const float> channel(std::size_t index) const { return channels_[index]; }

    /// The frame of the first peak within 15 dB of the highest: the direct sound.
    [[nodiscard]] std::size_t firstPeak() const;

    /// The frames at which the envelope is the highest for 1 ms either way, and `prominenceDb` over its
    /// mean for 20 ms either way.
    [[nodiscard]] std::vector<std::size_t> peaks(double prominenceDb) const;

    /// From 0.5 ms before the frame to 1 ms after it.
    [[nodiscard]] PlaneWaveFit fitAt(std::size_t frame) const;

private:
    [[nodiscard]] double powerAt(std::size_t frame) const;
    [[nodiscard]] std::span<const double> envelopeAround(std::size_t step, std::size_t reach) const;
    [[nodiscard]] std::size_t highestFrameNear(std::size_t step) const;

    double sampleRate_;
    std::size_t stepFrames_;
    std::vector<std::vector<float>> channels_;
    std::vector<double> envelope_; ///< Every 0.25 ms, the energy of 0.75 ms.
};

} // namespace auricle::ambisonic
