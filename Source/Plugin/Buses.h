// The channel layouts that the plugin takes from a host.
#pragma once

#include "Room/Room.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace auricle::plugin {

/// The place of each channel. Empty for a layout that cannot be played, such as ambisonics or heights.
[[nodiscard]] std::vector<Speaker> speakersOf(const juce::AudioChannelSet& channels);

/// Up to 7.1 in. The output is stereo, or as wide as the input: one ear for mono, and otherwise the ears on
/// its first two channels.
[[nodiscard]] bool canPlay(const juce::AudioProcessor::BusesLayout& layout);

} // namespace auricle::plugin
