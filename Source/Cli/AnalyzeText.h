// What `auricle analyze` found, as a table for people and as JSON for scripts.
//
//     std::cout << tableOf({name, description, room, acoustics::analyse(room)});
#pragma once

#include "Acoustics/Metrics.h"

#include <string>

namespace auricle::cli {

struct Analysis {
    std::string name;
    std::string description; ///< How the room was read, and what was done to it.
    Room room;
    std::vector<acoustics::SourceMetrics> sources;
};

[[nodiscard]] std::string tableOf(const Analysis& analysis);
[[nodiscard]] std::string jsonOf(const Analysis& analysis);

/// Such as "FL at 30°: ITD 0.25 ms, ILD 8.6 dB".
[[nodiscard]] std::string summaryOf(const Analysis& analysis, std::size_t source);

/// Such as "48 kHz, true-stereo, 1.50 s".
[[nodiscard]] std::string summaryOf(const Room& room);

} // namespace auricle::cli
