// Tells which loudspeaker each sweep in a recording belongs to, and which sweeps are not there.
//
//     const std::vector<Take> takes = assign(onsets, timeline, sequence, {}, findings);
#pragma once

#include "Acoustics/Measure/Measure.h"

namespace auricle::acoustics::measuring {

/// The recording's measures, in its own frames.
struct Timeline {
    double sampleRate = 0.0;
    std::size_t frames = 0;
    std::size_t sweepFrames = 0;
};

/// A turn that was heard in full.
struct Take {
    Speaker speaker = Speaker::centre;
    float gain = 1.0f;
    double playedFrame = 0.0;   ///< Its start in the sequence, at the recording's nominal rate.
    std::size_t onset = 0;      ///< As in Deconvolved.
    std::size_t freeFrames = 0; ///< From the onset to the next sweep's harmonics, or to the end.
};

struct Wanted {
    std::vector<Speaker> speakers;           ///< As in MeasureOptions.
    bool frontPairOnly = false;              ///< Leaves out the rest, in a sequence that has the front pair.
    std::vector<std::size_t> skippedTurns{}; ///< As in MeasureOptions.
};

/// In the order of playing. `onsets` is not empty. Throws Error if the loudspeakers that are named do not
/// fit the sequence.
[[nodiscard]] std::vector<Take> assign(const std::vector<std::size_t>& onsets, const Timeline& timeline,
                                       const SweepSequence& sequence, const Wanted& wanted,
                                       std::vector<Finding>& findings);

} // namespace auricle::acoustics::measuring
