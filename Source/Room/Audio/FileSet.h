// Finds, by their names, the files that make one room together: a file for each loudspeaker, for each
// ear, or for each path from a loudspeaker to an ear.
//
//     findFileSet("Hall (L).wav", 2)        // That file and "Hall (R).wav", if there is one
#pragma once

#include "Room/Room.h"

#include <filesystem>

namespace auricle {

struct SetMember {
    std::filesystem::path file;
    std::optional<Speaker> speaker{}; ///< Absent where the set is the two channels of one response.
    std::optional<std::size_t> ear{}; ///< Absent where the file holds both.
    bool mayBeEar = true;             ///< False where a mono file's name is that of a loudspeaker.
};

/// The set that a file of `channels` belongs to, with that file; empty if there is none. The names differ
/// in a word such as L/R, FL/FR/FC or LL/LR/RL/RR. An incomplete set of mono files lists its missing
/// files too.
[[nodiscard]] std::vector<SetMember> findFileSet(const std::filesystem::path& file, std::size_t channels);

/// The front left file of the only set in `folder` that has FL and FR in its names.
[[nodiscard]] std::optional<std::filesystem::path> findSetIn(const std::filesystem::path& folder);

} // namespace auricle
