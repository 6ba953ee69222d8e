// `auricle rooms` and `auricle presets`.
#include "Cli/Commands.h"
#include "Room/BuiltIn.h"

#include <cstdio>

namespace auricle::cli {

int listRooms() {
    std::printf("%-14s %-7s %s\n", "ROOM", "T30", "SIMULATES");
    for (const Recipe& recipe : builtInRooms()) {
        // The mean of the 500 Hz and 1 kHz octaves.
        const double seconds = (recipe.decaySeconds[2] + recipe.decaySeconds[3]) / 2.0;
        std::printf("%-14s %4.2f s  %s%s\n", std::string(recipe.name).c_str(), seconds,
                    std::string(recipe.description).c_str(),
                    recipe.name == defaultRoomName ? " (default)" : "");
    }
    return 0;
}

int listPresets() {
    for (const FactoryPreset& preset : factoryPresets())
        std::printf("%-18s %s\n", std::string(preset.name).c_str(),
                    std::string(preset.description()).c_str());
    return 0;
}

} // namespace auricle::cli
