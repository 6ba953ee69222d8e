// A room's direct and early sound from between two measured directions.
//
//     const Ears heard = withEarlyMix(at30, at30, at45, {.share = 0.25, .degreesApart = 15.0}, 48000.0);
#pragma once

#include "Room/Sofa/Ring.h"

namespace auricle {

/// `whole` with its first 95 ms of sound replaced by a mix of those of `from` and `to`. No later sample of
/// these two is used, except to find their peaks.
[[nodiscard]] Ears withEarlyMix(Ears whole, const Ears& from, const Ears& to, const Ring::Between& between,
                                double sampleRate);

} // namespace auricle
