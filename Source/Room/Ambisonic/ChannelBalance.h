// How strong each channel of a recorded sound field is in the reverberation, against the omnidirectional one.
//
// With N3D weights all are equally strong in a diffuse field. Real recordings differ by the microphone's
// calibration, the bass that its higher orders lack, its aliasing in the treble, and a weak vertical.
//
//     const double power = measureBalance(field, directFrame, spectra)[bin][channel].power;
#pragma once

#include "Room/Ambisonic/HeadFilters.h"
#include "Room/Ambisonic/SoundField.h"

namespace auricle::ambisonic {

/// Of one channel at one bin. A turn mixes the channels in pairs, such as X and Y.
struct Level {
    /// The gain that makes a pair equally strong. In some recordings they are 9 dB apart, and the tail would
    /// then be out of phase between the ears at one angle, and mono at another.
    double trim = 1.0;

    double power = 1.0; ///< The pair's mean after the trim, so it holds for any angle.
};

/// For each bin, a level for each component.
using ChannelBalance = std::vector<std::vector<Level>>;

/// Over two thirds of an octave around each bin. All 1 where there is no reverberation.
[[nodiscard]] ChannelBalance measureBalance(const SoundField& field, std::size_t directFrame,
                                            const HeadFilters& grid);

} // namespace auricle::ambisonic
