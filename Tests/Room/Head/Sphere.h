// A rigid sphere with two ears, by Rayleigh's series: a head whose response is known for every direction.
// With it come grids of directions, and measures of the cues in a response. None shares code with the
// product.
#pragma once

#include "Room/Fixtures.h"
#include "Room/Room.h"

#include <complex>
#include <span>

namespace auricle::test {

class Sphere {
public:
    struct Measurement {
        double sampleRate = 48000.0;
        std::size_t frames = 384;
        std::size_t leadFrames = 0; ///< Of silence, besides the 1.5 ms that every response has.
        double rightGain = 1.0;
        double reverberation = 0.0; ///< The level of a noise that starts 6 ms after the lead.
    };

    /// The loudspeaker has little bass, and 10 dB of resonance at 3 kHz. The ears are not mirror images.
    explicit Sphere(const Measurement& measurement);

    [[nodiscard]] Ears at(const Direction& direction) const;
    [[nodiscard]] Sofa sofa(const std::vector<Direction>& directions) const;

private:
    Measurement measurement_;
    std::vector<std::vector<double>> orders_; ///< The impulse response of each term of the series.
};

/// Equal steps of azimuth and elevation, so a pole is there many times.
[[nodiscard]] std::vector<Direction> rings(int stepDegrees, int lowestDegrees = -90, int highestDegrees = 90);

/// A Fibonacci spiral, whose points each stand for the same solid angle.
[[nodiscard]] std::vector<Direction> spiral(std::size_t count);

[[nodiscard]] std::complex<double> spectrumAt(std::span<const float> response, double hz,
                                              double sampleRate = 48000.0);

struct Cues {
    double delayMicroseconds = 0.0; ///< Of the right ear, by cross-correlation from 200 to 1,500 Hz.
    double levelDb = 0.0;           ///< Of the left ear over the right, in the mean from 1 to 12 kHz.
};

[[nodiscard]] Cues cuesOf(const Ears& ears, double sampleRate = 48000.0);

/// Keeps the largest differences between pairs of cues.
struct CueErrors : Cues {
    void add(const Cues& a, const Cues& b);
};

} // namespace auricle::test
