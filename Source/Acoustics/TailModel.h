// A source's reverberation as a smooth level over time in each third of an octave, without its noise.
// Times count slices of the Stft that it was made with.
//
//     Stft stft = tailStft(sampleRate);
//     if (const std::optional<TailModel> model = modelTail(ears, parts, sampleRate, stft, cancel))
//         level = model->bands[10].decayDb(slice);
#pragma once

#include "Acoustics/Cancel.h"
#include "Acoustics/DecayFit.h"
#include "Acoustics/Parts.h"
#include "Acoustics/Stft.h"

#include <optional>
#include <vector>

namespace auricle::acoustics {

/// Levels are the power of all of the band's bins in both ears.
struct TailBand {
    std::size_t firstBin = 0;
    std::size_t endBin = 0;
    std::vector<double> power;    ///< As recorded, up to the handover.
    std::vector<double> levelsDb; ///< The decay alone, up to and at the handover.
    std::vector<double> heardDb;  ///< The same with the noise, which is what the recording holds.
    double dbPerSlice = 0.0;      ///< The slope after the handover; negative.

    /// The last slice in which the recording is fit to use.
    [[nodiscard]] std::size_t handover() const noexcept { return levelsDb.size() - 1; }

    /// The decay's level at any time from 0 on.
    [[nodiscard]] double decayDb(double slice) const noexcept;
};

struct TailModel {
    std::vector<TailBand> bands;
    double onsetSlice = 0.0;
    double peakDb = 0.0; ///< The loudest slice, with the direct sound.
    bool noisy = false;  ///< The decay sinks into a noise floor.
};

[[nodiscard]] Stft tailStft(double sampleRate);

/// Gives nothing for a response that is not a room's decay: a head response, a filter, a gated or
/// reversed effect, or one with loud echoes after its decay.
[[nodiscard]] std::optional<TailModel> modelTail(const Ears& ears, const Parts& parts, double sampleRate,
                                                 Stft& stft, const Cancel& cancel);

} // namespace auricle::acoustics
