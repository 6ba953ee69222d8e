// A source's reverberation as a smooth level over time in each third of an octave, without its noise.
//
//     if (const std::optional<TailModel> model = modelTail(ears, parts, sampleRate, cancel))
//         level = model->treble.bands[10].decayDb(slice);
#pragma once

#include "Acoustics/Bass.h"
#include "Acoustics/Cancel.h"
#include "Acoustics/Parts.h"
#include "Acoustics/Stft.h"

#include <optional>
#include <vector>

namespace auricle::acoustics {

/// Times count slices. Powers are those of all of the band's bins in both ears.
struct TailBand {
    std::size_t firstBin = 0;
    std::size_t endBin = 0;
    double directEnergy = 0.0;
    std::vector<double> power{};    ///< As recorded, up to and at the handover.
    std::vector<double> levelsDb{}; ///< The decay alone, likewise.
    std::vector<double> heardDb{};  ///< The decay with the noise, which is what the recording holds.
    double dbPerSlice = 0.0;        ///< The slope after the handover; negative.

    /// The last slice in which the recording is fit to use.
    [[nodiscard]] std::size_t handover() const noexcept { return levelsDb.size() - 1; }

    /// The decay's level at any time from 0 on.
    [[nodiscard]] double decayDb(double slice) const noexcept;
};

/// One range of the spectrum, with a transform that suits it.
struct TailLayer {
    Ears ears; ///< Without the direct sound.
    double sampleRate;
    Stft stft;
    double onsetSlice = 0.0;
    std::vector<TailBand> bands{};

    [[nodiscard]] double sliceSeconds() const noexcept {
        return static_cast<double>(stft.hop()) / sampleRate;
    }
    [[nodiscard]] double centreHz(const TailBand& band) const noexcept;

    /// Multiplies a band's power to give the mean square of its sound.
    [[nodiscard]] double powerScale() const noexcept { return 2.0 / static_cast<double>(stft.size()); }
};

struct TailModel {
    Bass split;
    TailLayer bass;            ///< Windows of 85 ms tell one room mode from the next.
    TailLayer treble;          ///< Windows of 21 ms follow a quick decay.
    double peakDb = 0.0;       ///< The mean square of the loudest 10 ms, with the direct sound.
    double heardSeconds = 0.0; ///< Where the decay meets the noise or is cut.
    bool noisy = false;        ///< The decay sinks into a noise floor.
};

/// Gives nothing for a response that is not a room's decay: a head response, a filter, a gated or
/// reversed effect, or one with loud echoes after its decay.
[[nodiscard]] std::optional<TailModel> modelTail(const Ears& ears, const Parts& parts, double sampleRate,
                                                 const Cancel& cancel);

} // namespace auricle::acoustics
