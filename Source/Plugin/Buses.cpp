#include "Plugin/Buses.h"

#include "Engine/Feed.h"
#include "Room/Speakers.h"

#include <map>

namespace auricle::plugin {

std::vector<Speaker> speakersOf(const juce::AudioChannelSet& channels) {
    using Set = juce::AudioChannelSet;
    using enum Speaker;
    if (channels.size() > static_cast<int>(engine::maxInputs))
        return {};
    if (channels.size() == 1)
        return {centre};
    if (channels.isDiscreteLayout()) {
        const std::vector<Speaker> wavOrder = surroundChannels();
        const bool known = channels.size() == 2 || channels.size() == 6 || channels.size() == 8;
        return {wavOrder.begin(), wavOrder.begin() + (known ? channels.size() : 0)};
    }

    // Plain surrounds are the back pair, as in a 5.1 WAV file, unless there is a pair behind them.
    const bool hasRear = channels.getChannelIndexForType(Set::leftSurroundRear) >= 0;
    const std::map<Set::ChannelType, Speaker> places{{Set::left, frontLeft},
                                                     {Set::right, frontRight},
                                                     {Set::centre, centre},
                                                     {Set::centreSurround, centre},
                                                     {Set::LFE, lfe},
                                                     {Set::leftCentre, frontLeft},
                                                     {Set::rightCentre, frontRight},
                                                     {Set::leftSurround, hasRear ? sideLeft : backLeft},
                                                     {Set::rightSurround, hasRear ? sideRight : backRight},
                                                     {Set::leftSurroundSide, sideLeft},
                                                     {Set::rightSurroundSide, sideRight},
                                                     {Set::leftSurroundRear, backLeft},
                                                     {Set::rightSurroundRear, backRight}};
    std::vector<Speaker> speakers;
    for (const Set::ChannelType type : channels.getChannelTypes()) {
        if (!places.contains(type))
            return {};
        speakers.push_back(places.at(type));
    }
    return speakers;
}

bool canPlay(const juce::AudioProcessor::BusesLayout& layout) {
    const juce::AudioChannelSet input = layout.getMainInputChannelSet();
    const juce::AudioChannelSet output = layout.getMainOutputChannelSet();
    return layout.inputBuses.size() == 1 && layout.outputBuses.size() == 1 && !speakersOf(input).empty() &&
           (output == juce::AudioChannelSet::stereo() || output == input);
}

} // namespace auricle::plugin
