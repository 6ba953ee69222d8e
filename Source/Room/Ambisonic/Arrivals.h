// When and from where a sound field's direct sound and reflections arrive. A direction is that of the
// acoustic intensity, which does not depend on how the first order is weighted against the pressure.
//
//     const Direction source = findArrivals(field).strongest.front().direction;
#pragma once

#include "Room/Ambisonic/SoundField.h"
#include "Room/Reading.h"

namespace auricle::ambisonic {

struct Arrivals {
    std::size_t directFrame = 0;    ///< Of the direct sound's peak.
    std::size_t directEndFrame = 0; ///< Up to here the sound keeps coming from the same direction.

    /// 1 for a direct sound that is a plane wave, and 0 for one that has no direction.
    double clarity = 0.0;

    std::vector<Arrival> strongest;      ///< The direct sound, then up to eight reflections by level.
    std::vector<std::size_t> echoFrames; ///< The peaks that stand out from the reverberation around them.
};

[[nodiscard]] Arrivals findArrivals(const SoundField& field);

} // namespace auricle::ambisonic
