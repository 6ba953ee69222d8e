// The binaural decoder: magnitude least squares (MagLS) with a diffuse-field constraint.
//
// A few harmonics cannot follow a head's phase in the treble, and least squares then loses level and the
// difference between the ears. Above a cutoff, MagLS fits the magnitude alone. The constraint then mixes the
// two ears, as little as it can, so that a diffuse field has the head's own power and coherence.
//
//     const std::vector<EarSpectra> decoder = designDecoder(field, spectra, balance);
#pragma once

#include "Room/Ambisonic/ChannelBalance.h"

namespace auricle::ambisonic {

/// For each component of `field`, once it has been trimmed.
[[nodiscard]] std::vector<EarSpectra> designDecoder(const SoundField& field, const HeadFilters& spectra,
                                                    const ChannelBalance& balance);

} // namespace auricle::ambisonic
