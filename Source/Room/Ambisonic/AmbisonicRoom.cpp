#include "Room/Ambisonic/AmbisonicRoom.h"

#include "Base/Text.h"
#include "Base/Units.h"
#include "Room/Ambisonic/BinauralField.h"
#include "Room/Layouts.h"
#include "Room/SpeakerPlacement.h"
#include "Room/Vector3.h"

namespace auricle::ambisonic {
namespace {

using Evidence = RecordedChannels::Evidence;

/// After the direct sound: all that a turn of the head changes, with room to spare.
constexpr double earlySeconds = 0.15;

/// The room that plays may still be turned while its successor is read.
constexpr std::size_t mostDecoded = 2;

std::string reasonFor(Evidence evidence) {
    switch (evidence) {
    case Evidence::mark:
        return ", as the file is marked";
    case Evidence::name:
        return ", a guess from its name and sound";
    case Evidence::sound:
        return ", a guess from its sound";
    case Evidence::channelCount:
        break;
    }
    return ", a guess from the number of channels";
}

} // namespace

Ambisonics AmbisonicRoom::conventionFor(const Reading& reading) const noexcept {
    const std::size_t count = recorded_.channels.size();
    const bool possible =
        reading.ambisonics == Ambisonics::off ? isRoomChannelCount(count) : fits(reading.ambisonics, count);
    return possible ? reading.ambisonics : recorded_.ambisonics;
}

std::shared_ptr<const BinauralField> AmbisonicRoom::decoded(const Reading& reading) const {
    const Ambisonics convention = conventionFor(reading);
    const std::scoped_lock lock(mutex_);
    const auto known = std::ranges::find_if(recent_, [&](const Decoded& entry) {
        return entry.convention == convention && entry.head == reading.head;
    });
    if (known != recent_.end()) {
        std::rotate(recent_.begin(), known, known + 1);
    } else {
        if (recent_.size() == mostDecoded)
            recent_.pop_back();
        const Head& head = reading.head ? *reading.head : Head::kemar();
        recent_.insert(recent_.begin(),
                       {convention, reading.head,
                        std::make_shared<BinauralField>(SoundField(recorded_, convention), head)});
    }
    return recent_.front().field;
}

LoadedRoom AmbisonicRoom::room(const Reading& reading) const {
    const std::shared_ptr<const BinauralField> field = decoded(reading);
    const Arrivals& arrivals = field->arrivals();
    const SpeakerPlacement placement = placementFor(reading);
    const double sign = reading.mirror ? -1.0 : 1.0;
    const auto heard = [&](const Direction& measured, double degrees) {
        const double azimuth = space::wrapped(measured.azimuthDegrees + sign * degrees);
        return Direction{(reading.swapEars ? -azimuth : azimuth) + 0.0, measured.elevationDegrees};
    };

    const std::size_t frames = reading.withoutSharedTail
                                   ? arrivals.directFrame + framesIn(earlySeconds, recorded_.sampleRate)
                                   : field->frames();
    std::vector<Source> sources;
    for (const PlacedSpeaker& placed : placement.speakers) {
        const double degrees = placed.azimuthDegrees - placement.yawDegrees;
        sources.push_back({placed.speaker, heard(arrivals.strongest[0].direction, degrees),
                           field->turnedBy(sign * degrees, placed.speaker, frames)});
    }

    LoadedRoom loaded{{recorded_.sampleRate, placement.layout, std::move(sources)}, {}};
    describe(loaded, reading);
    if (arrivals.clarity == 0.0)
        loaded.warn(
            {Problem::Kind::missingDirection,
             "its first sound has no clear direction, so the source counts as straight ahead and will be "
             "blurred; check that the file is Ambisonic B-format"});
    if (const double elevation = arrivals.strongest[0].direction.elevationDegrees; std::abs(elevation) > 60.0)
        loaded.warn({Problem::Kind::missingDirection,
                     std::string("its source is nearly straight ") + (elevation > 0.0 ? "above" : "below") +
                         ", so the loudspeakers will be close together; check that its convention is " +
                         titleOf(conventionFor(reading))});
    if (!reading.withoutSharedTail)
        for (const Arrival& arrival : arrivals.strongest)
            loaded.arrivals.push_back({heard(arrival.direction, placement.speakers[0].azimuthDegrees),
                                       arrival.seconds, arrival.levelDb});
    return loaded;
}

void AmbisonicRoom::describe(LoadedRoom& loaded, const Reading& reading) const {
    constexpr std::array<const char*, highestOrder> ordinals{"first", "second", "third", "fourth", "fifth"};
    const std::size_t count = recorded_.channels.size();
    const Ambisonics convention = conventionFor(reading);
    const bool chosen = convention == reading.ambisonics;
    loaded.description = counted(count, "channel") + " as " +
                         (fits(Ambisonics::ambix, count) ? ordinals[orderOf(count - 1) - 1] : "mixed") +
                         "-order Ambisonics (" + titleOf(convention) +
                         (chosen ? "" : reasonFor(recorded_.evidence)) +
                         "): " + describeDirections(loaded.room.sources());
    if (chosen || recorded_.evidence == Evidence::mark)
        return;

    std::string others;
    for (const Ambisonics other : conventions)
        if (other != convention && fits(other, count))
            others += (others.empty() ? "" : " or ") + settingFor(other);
    loaded.howToOverride = "set " + others + " for another convention";
    if (isRoomChannelCount(count))
        loaded.howToOverride += ", or " + settingFor(Ambisonics::off) + " to read it as " +
                                (count == 4 ? "true stereo" : "surround");
}

} // namespace auricle::ambisonic
