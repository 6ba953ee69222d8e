// How the head tracker listens. Saved with the project.
#pragma once

#include <cstdint>

namespace auricle::plugin {

struct TrackerSettings {
    bool enabled = false;
    std::uint16_t port = 9000;
    bool fromNetwork = false; ///< Otherwise only programs on this computer are heard.
    bool invert = false;
    double centreDegrees = 0.0; ///< The sender's angle that counts as straight ahead.

    bool operator==(const TrackerSettings&) const = default;
};

} // namespace auricle::plugin
