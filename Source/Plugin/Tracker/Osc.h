// Finds a head's angle in the packets that trackers send, which are Open Sound Control 1.0.
//
//     for (const double degrees : yawsIn(packet))
//         turnTo(degrees);
#pragma once

#include <string_view>
#include <vector>

namespace auricle::plugin {

/// In degrees to the left, one for each message that holds a finite angle. Takes any bytes.
[[nodiscard]] std::vector<double> yawsIn(std::string_view packet);

} // namespace auricle::plugin
