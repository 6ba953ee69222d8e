#include "Room/Audio/SsrSet.h"

#include "Room/Audio/RecordedRoom.h"
#include "Room/HeardSide.h"
#include "Room/Vector3.h"

#include <algorithm>

namespace auricle {
namespace {

/// Where the source stands if the angles are the head's; nothing if they are the source's.
///
/// The left ear's lead follows the sine of the source's direction. At angle k that is sin(k) for a moving
/// source, and sin(place - k) for a turning head, so the phase of the first harmonic gives the place.
/// A moving source looks like a place of 180 degrees, and is by far the likelier of the two.
std::optional<double> placeOfFixedSource(const MeasuredDirections& set) {
    constexpr double longestLeadSeconds = 0.001;
    space::Vector harmonic;
    for (std::size_t k = 0; k < set.responses.size(); ++k) {
        const double lead = leftLeadSeconds(set.responses[k], set.sampleRate);
        harmonic = harmonic + space::towards({static_cast<double>(k), 0.0}) *
                                  std::clamp(lead, -longestLeadSeconds, longestLeadSeconds);
    }
    const double amplitudeSeconds = 2.0 * harmonic.length() / static_cast<double>(set.responses.size());
    const double place = space::wrapped(space::directionOf(harmonic).azimuthDegrees + 90.0);
    if (amplitudeSeconds < 150e-6 || std::abs(place) > 160.0)
        return std::nullopt;
    return 5.0 * std::round(place / 5.0) + 0.0; // No finer than the estimate is good for.
}

} // namespace

SharedProvider openSsrSet(const std::string& name, RecordedChannels recorded, const OpenOptions& options) {
    checkChannels(name, recorded.channels);
    MeasuredDirections set{recorded.sampleRate, {}, {}};
    for (std::size_t channel = 0; channel < ssrChannels; channel += earCount)
        set.responses.push_back(
            {std::move(recorded.channels[channel]), std::move(recorded.channels[channel + 1])});

    const std::optional<double> place = placeOfFixedSource(set);
    const bool headTurns = place && options.guessFromSound;
    set.origin =
        headTurns ? MeasuredDirections::Origin::ssrHeadAngles : MeasuredDirections::Origin::ssrSourceAngles;
    for (std::size_t k = 0; k < set.responses.size(); ++k) {
        const double angle = space::wrapped(static_cast<double>(k));
        set.poses.push_back(headTurns ? Pose{{space::wrapped(*place - angle) + 0.0, 0.0}, angle}
                                      : Pose{{angle, 0.0}});
    }

    std::vector<Problem> warnings;
    if (place && !headTurns)
        warnings.push_back(
            {Problem::Kind::guessedChannelOrder,
             "its channels were read as directions of the source, but sound like turns of the head"});
    return provide(name, std::move(set), std::move(warnings));
}

} // namespace auricle
