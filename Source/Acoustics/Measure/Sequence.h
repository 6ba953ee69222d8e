// What is played to measure a room: one sweep, and when each loudspeaker plays it.
//
//     const SweepSequence sequence = makeSequence({.speakers = usualSpeakers(2), .sampleRate = 44100.0});
//     sequence.render(Speaker::frontLeft, position, leftOutput);
//     sequence.render(Speaker::frontRight, position, rightOutput);
#pragma once

#include "Room/Room.h"

#include <span>
#include <string>

namespace auricle::acoustics {

struct SweepPlan {
    /// In the order of playing: one to seven different loudspeakers, and not the LFE.
    std::vector<Speaker> speakers{Speaker::frontLeft, Speaker::frontRight};
    double sampleRate = 48000.0; ///< 8 to 384 kHz.
    double sweepSeconds = 5.0;   ///< 1 to 60.
    double gapSeconds = 3.0;     ///< The shortest silence after a sweep: 0.5 to 30.
    double levelDb = -12.0;      ///< The peak, relative to full scale: -60 to 0.
};

struct SweepSequence {
    /// One playing of the sweep.
    struct Turn {
        Speaker speaker = Speaker::centre;
        std::size_t startFrame = 0;
        float gain = 1.0f;

        bool operator==(const Turn&) const = default;
    };

    double sampleRate = 0.0;
    std::vector<float> sweep;
    std::vector<Turn> turns; ///< In order. A loudspeaker that has two lets the clock drift be measured.
    std::size_t frames = 0;  ///< Of the whole, with the silence at either end.

    /// Each loudspeaker once, in the order of their first turns.
    [[nodiscard]] std::vector<Speaker> speakers() const;

    /// Overwrites `output` with what a loudspeaker plays from `firstFrame` on. The audio thread may call it.
    void render(Speaker speaker, std::size_t firstFrame, std::span<float> output) const noexcept;
};

/// A turn for each loudspeaker, then a second one for the first. docs/sweeps.md defines the signal,
/// which is a stored format. Throws Error for a plan outside its ranges.
[[nodiscard]] SweepSequence makeSequence(const SweepPlan& plan);

/// The usual set of one to seven loudspeakers, in the order of a WAV file. Throws Error for other counts.
[[nodiscard]] std::vector<Speaker> usualSpeakers(std::size_t count);

/// From a count, such as "5", or from names, such as "FL,FR,FC". Throws Error.
[[nodiscard]] std::vector<Speaker> parseSpeakers(const std::string& text);

/// Throws Error unless these are one to seven different loudspeakers, without the LFE.
void checkSpeakers(std::span<const Speaker> speakers);

/// Such as "FL, FR".
[[nodiscard]] std::string namesOf(std::span<const Speaker> speakers);

} // namespace auricle::acoustics
