// Tells an unmarked sound field from true stereo and surround by its sound, and guesses its convention.
//
// In a sound field the direct sound is a plane wave: every channel is a multiple of the first, and the
// multiples are the harmonics of one direction. The reverberation is about as strong in the first order as
// the convention says, and differs from channel to channel. docs/ambisonics.md has the rules.
//
//     const bool field = recognise(recorded, false).isSoundField;
#pragma once

#include "Room/RoomContents.h"

namespace auricle::ambisonic {

struct Recognition {
    bool isSoundField = false;
    Ambisonics convention = Ambisonics::ambix; ///< The likeliest, if it is one.

    /// ACN order puts the source far to one side, where FuMa's would put it straight ahead.
    bool mayBeInFumaOrder = false;
    bool mayBeFrontalField = false; ///< It narrowly fails the test that tells one from a loudspeaker pair.
};

/// For 4, 9, 16, 25 or 36 channels. Less evidence is needed if the file is `named` as a sound field.
[[nodiscard]] Recognition recognise(const RecordedChannels& recorded, bool named);

} // namespace auricle::ambisonic
