// Which side a direct sound comes from, to check a file's labels against its ears.
//
//     const bool mislabelled = heardSide(frontLeft.ears, room.sampleRate()) < 0;
#pragma once

#include "Room/Room.h"

namespace auricle {

/// 1 for a direct sound that is clearly on the left, -1 on the right, otherwise 0. The level decides,
/// with the treble emphasised since that is where a head casts a shadow; failing that, the arrival.
[[nodiscard]] int heardSide(const Ears& ears, double sampleRate);

/// How much earlier the sound reaches the left ear than the right.
[[nodiscard]] double leftLeadSeconds(const Ears& ears, double sampleRate);

} // namespace auricle
