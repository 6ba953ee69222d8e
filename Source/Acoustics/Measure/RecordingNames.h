// Recordings that are named after the loudspeakers that played, as Impulcifer names them.
//
//     for (const auto& file : recordingsIn("my_hrir"))      // "FC.wav", "FL,FR.wav", "SR,BR.wav"
//         use(file, turnsNamedBy(file));
#pragma once

#include "Acoustics/Measure/Measure.h"

#include <filesystem>

namespace auricle::acoustics {

struct NamedTurns {
    std::vector<Speaker> speakers{};         ///< As in MeasureOptions. One may be named twice.
    std::vector<std::size_t> skippedTurns{}; ///< Likewise.
    std::vector<std::string> unplaced{};     ///< The names of those skipped, other than X.
};

/// From a name such as "SR,BR.wav", in any letter case. X marks a sweep that is not wanted, and the LFE and
/// the wide and height loudspeakers are skipped too. Nothing for any other name.
[[nodiscard]] std::optional<NamedTurns> turnsNamedBy(const std::filesystem::path& file);

/// The audio files in a folder that have such names, sorted. Throws FileError if there are none.
[[nodiscard]] std::vector<std::filesystem::path> recordingsIn(const std::filesystem::path& folder);

/// Impulcifer plays other files on other loudspeakers, all with one sweep. So where a sequence does not fit
/// the names, this gives its sweep alone, to be found wherever it was played.
[[nodiscard]] SweepSequence sequenceFor(const NamedTurns& turns, SweepSequence sequence);

} // namespace auricle::acoustics
