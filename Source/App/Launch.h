// The app's command line.
//
//     const Launch launch = parseLaunch({"voice.flac", "--room", "church"});
#pragma once

#include <string>
#include <vector>

namespace auricle::app {

struct Launch {
    std::string sound{}; ///< Empty for the last one.
    std::string room{};  ///< Likewise.
    bool play = false;
    std::string reply{}; ///< The answer to --help or --version, to print instead of opening the window.
};

/// Throws Error.
[[nodiscard]] Launch parseLaunch(const std::vector<std::string>& words);

} // namespace auricle::app
