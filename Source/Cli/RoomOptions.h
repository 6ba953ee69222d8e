// The options that say how a room is to be heard, which several commands share.
#pragma once

#include "Reverb/Parameters/Preset.h"
#include "Reverb/SceneBuilder.h"

#include <string>
#include <vector>

namespace auricle::cli {

struct RoomOptions {
    std::string preset;
    bool raw = false;
    std::vector<std::string> assignments;

    /// The preset or the defaults, then --raw, then each --set. Throws Error.
    [[nodiscard]] Preset resolve() const;
};

/// Opens and builds a room. Throws Error.
[[nodiscard]] Scene buildScene(const std::string& room, const Settings& settings, const Stream& stream);

/// The line that tells how a room was read.
[[nodiscard]] std::string howRead(const Scene& scene);

/// Prints the loader's warnings to standard error.
void printWarnings(const Scene& scene, const Settings& settings);

} // namespace auricle::cli
