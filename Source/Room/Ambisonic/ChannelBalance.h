// How strong each channel of a recorded sound field is in the reverberation, against the omnidirectional one.
//
// With N3D weights all are equally strong in a diffuse field. Real recordings differ by the microphone's
// calibration, the bass that its higher orders lack, its aliasing in the treble, and a weak vertical.
//
//     const double power = measureBalance(field, directFrame, spectra)[bin][channel];
#pragma once

#include "Room/Ambisonic/HeadSpectra.h"
#include "Room/Ambisonic/SoundField.h"

namespace auricle::ambisonic {

/// For each bin, a power for each component.
using ChannelBalance = std::vector<std::vector<double>>;

/// Over two thirds of an octave around each bin. The two channels that a turn mixes share their mean, so the
/// result holds for any angle. All 1 where there is no reverberation.
[[nodiscard]] ChannelBalance measureBalance(const SoundField& field, std::size_t directFrame,
                                            const HeadSpectra& grid);

} // namespace auricle::ambisonic
