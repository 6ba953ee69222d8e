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
    std::vector<std::string> others{}; ///< Rooms, folders, presets and filters, for Editor::open().
};

/// After --open, it looks into the files to tell a sound from a room. Throws Error.
[[nodiscard]] Launch parseLaunch(const std::vector<std::string>& words);

} // namespace auricle::app
