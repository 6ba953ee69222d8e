// Gives a room a tail without noise, at its own reverberation time or another.
//
// The recording is kept, band by band, until it nears its noise. Seeded noise with the band's slope,
// spectrum and interaural coherence takes over from there, and the response ends 90 dB under its peak.
// A response that is not a decay comes back unchanged, and the direct sound always does.
//
//     const Room clean = cleaned(room, partsOf(room), cancel);
#pragma once

#include "Acoustics/Cancel.h"
#include "Acoustics/Parts.h"
#include "Acoustics/Shape.h"

#include <span>

namespace auricle::acoustics {

/// A decay that meets no noise floor is only ended, if it goes on well past -90 dB.
[[nodiscard]] Room cleaned(const Room& room, std::span<const Parts> parts, const Cancel& cancel);

/// Applies the shape's three decay controls. Stretching a noise floor would lift it, so this cleans too.
[[nodiscard]] Room withDecay(const Room& room, std::span<const Parts> parts, const Shape& shape,
                             const Cancel& cancel);

} // namespace auricle::acoustics
