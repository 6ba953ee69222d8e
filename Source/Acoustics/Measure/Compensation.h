// The filter that evens out a pair of headphones, from their response at each ear.
//
//     const Room filter = compensationFor({leftDriverAtLeftEar, rightDriverAtRightEar}, 48000.0);
#pragma once

#include "Room/Room.h"

namespace auricle::acoustics::measuring {

/// In Layout::stereo and of minimum phase. Both ears come out at one level, that of their mean midrange.
[[nodiscard]] Room compensationFor(const Ears& responses, double sampleRate);

} // namespace auricle::acoustics::measuring
