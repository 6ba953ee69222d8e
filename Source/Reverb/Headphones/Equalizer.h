// Equaliser settings in the text format of Equalizer APO, which AutoEq and REW write, or AutoEq's CSV.
//
//     const Equalizer equalizer("hd650.txt", "Preamp: -6 dB\nFilter 1: ON PK Fc 105 Hz Gain 4 dB Q 0.7");
//     const Ears responses = equalizer.responses(48000.0);
//
// It opens no file itself. What the text includes or convolves comes from the caller's Links.
#pragma once

#include "Base/Problem.h"
#include "Reverb/Headphones/FilterLine.h"
#include "Reverb/Headphones/GainCurve.h"
#include "Room/RoomContents.h"

#include <filesystem>
#include <functional>

namespace auricle {

/// Supply the files of Include and Convolution, in the order of those lines. They may throw Error.
struct EqualizerLinks {
    std::function<std::string(const std::filesystem::path&)> text;
    std::function<RecordedChannels(const std::filesystem::path&)> response; ///< Of 1 or 2 valid channels.
};

class Equalizer {
public:
    /// Throws FileError, with `name` and the line, for whatever it cannot play as written. Without `links`
    /// that goes for Include and Convolution too.
    Equalizer(const std::string& name, std::string_view text, const EqualizerLinks& links = {});

    /// The filters ring down to -120 dB, or for a second at most. Curves and convolutions add their length.
    [[nodiscard]] Ears responses(double sampleRate) const;

    /// Each names its line.
    [[nodiscard]] const std::vector<Problem>& warnings() const noexcept { return warnings_; }

    /// Empty unless the text has settings for several devices, which responses() adds up. Names the line.
    [[nodiscard]] const std::string& deviceConflict() const noexcept { return deviceConflict_; }

private:
    class Parser;

    /// All that acts on one ear. The order does not matter.
    struct EarSettings {
        double preampDb = 0.0;
        std::vector<FilterBand> bands;
        std::vector<GainCurve> curves;
        std::vector<Room> convolutions; ///< In Layout::mono.
    };

    std::array<EarSettings, earCount> ears_;
    std::vector<Problem> warnings_;
    std::string deviceConflict_;
};

} // namespace auricle
