// A header's statement that the channels of a file are an Ambisonic sound field.
#pragma once

#include "Room/RoomContents.h"

namespace auricle {

struct SoundFieldMark {
    Ambisonics convention = Ambisonics::fuma;

    /// Empty, or extended AmbiX's adaptor matrix: for each harmonic, its gain from each of the first
    /// channels.
    std::vector<std::vector<float>> matrix{};
};

/// A reader's warning for a layout that is not of loudspeakers. It is no fault in a sound field.
inline constexpr std::string_view unplacedChannelsWarning =
    "its channel layout does not give each channel a known loudspeaker; it was read in WAV order";

} // namespace auricle
