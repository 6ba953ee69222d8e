// Tells two ears from the two channels of a stereo reverb, by the correlation of their reverberation.
//
// Ears are too close for a diffuse field to differ between them in the bass, and the head parts them in
// the treble. Plates, algorithms and spaced microphones are uncorrelated in the bass too; coincident
// microphones are correlated in the treble too. Microphones a head's width apart pass for a head.
//
//     const bool stereo = detectHead(left, right, 48000.0) == RecordedChannels::Sound::notHead;
#pragma once

#include "Room/RoomContents.h"

#include <span>

namespace auricle {

/// Never Sound::unjudged. The samples are finite; the channels may differ in length.
[[nodiscard]] RecordedChannels::Sound detectHead(std::span<const float> left, std::span<const float> right,
                                                 double sampleRate);

} // namespace auricle
