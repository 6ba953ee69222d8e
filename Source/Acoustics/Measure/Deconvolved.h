// A recording whose sweeps have become impulses: where they are, and the response that follows each.
//
//     const Deconvolved deconvolved(recording, sequence, 0.0, cancel);
//     for (const std::size_t onset : deconvolved.onsets(cancel))
//         use(deconvolved.cut(onset, before, after));
#pragma once

#include "Acoustics/Measure/Measure.h"

namespace auricle::acoustics::measuring {

/// The levels around one impulse.
struct Decay {
    std::array<double, earCount> peakPower{}; ///< Of the loudest 10 ms.
    std::array<double, earCount> snrDb{};
    std::optional<double> distortionDb;
    std::size_t frames = 0;             ///< From the onset until the decay meets the noise.
    std::optional<double> unfinishedDb; ///< How far it has fallen, if it is still falling at its end.
};

/// Frames count from the start of the recording, and a sweep's impulse lies where the sweep ends.
class Deconvolved {
public:
    Deconvolved(const Recording& recording, const SweepSequence& sequence, double driftPpm,
                const Cancel& cancel);

    [[nodiscard]] std::size_t sweepFrames() const noexcept { return sweepFrames_; }

    /// Where each sweep's direct sound reaches the nearer ear, in order.
    [[nodiscard]] std::vector<std::size_t> onsets(const Cancel& cancel) const;

    /// The onset of the impulse that lies within a few milliseconds of a frame.
    [[nodiscard]] std::size_t onsetNear(std::size_t frame) const;

    /// How far apart the lows and the highs of an impulse begin. In a room they begin together.
    [[nodiscard]] double smearSeconds(std::size_t onset, const Cancel& cancel) const;

    /// How many frames before an onset belong to its response: a few milliseconds, or more if a faint
    /// direct sound precedes it.
    [[nodiscard]] std::size_t leadFrames(std::size_t onset) const;

    /// `frames` is how much after the onset is free of other sweeps.
    [[nodiscard]] Decay decay(std::size_t onset, std::size_t frames, const Cancel& cancel) const;

    /// From `before` frames before a frame to `after` frames after it, with silence outside the recording.
    [[nodiscard]] Ears around(std::size_t frame, std::size_t before, std::size_t after) const;

    /// The same, faded in and out.
    [[nodiscard]] Ears cut(std::size_t onset, std::size_t before, std::size_t after) const;

    /// The same with the bass kept level, for a room. `before` reaches back past all of its sound.
    [[nodiscard]] Ears response(std::size_t onset, std::size_t before, std::size_t after) const;

private:
    [[nodiscard]] Ears faded(Ears part, std::size_t after) const;
    [[nodiscard]] std::size_t frames(double seconds) const noexcept;

    double sampleRate_;
    std::size_t sweepFrames_;
    std::size_t reach_; ///< How far before an impulse there are surely no harmonics.
    Ears ears_;
};

} // namespace auricle::acoustics::measuring
