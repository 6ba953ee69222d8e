#include "Room/Ambisonic/Arrivals.h"

#include "Base/Units.h"
#include "Room/Ambisonic/MidBand.h"
#include "Room/Vector3.h"

namespace auricle::ambisonic {
namespace {

constexpr std::size_t mostReflections = 8;

/// Diffuse sound seldom reaches this in so short a window.
constexpr double planeWaveCoherence = 0.7;

/// Pressure, then x, y and z.
MidBand firstOrderOf(const SoundField& field) {
    std::vector<Component> channels;
    for (const std::size_t acn : {0U, 3U, 1U, 2U}) {
        const std::optional<std::size_t> channel = field.channelOf(acn);
        channels.push_back(channel ? field.components[*channel] : Component{});
    }
    return {channels, field.frames, field.sampleRate};
}

Direction directionOf(const PlaneWaveFit& fit) {
    const Direction exact = space::directionOf({fit.gains[1], fit.gains[2], fit.gains[3]});
    const auto rounded = [](double degrees) { return std::round(10.0 * degrees) / 10.0 + 0.0; };
    return {rounded(exact.azimuthDegrees), rounded(exact.elevationDegrees)};
}

/// A loudspeaker rings, and a sweep between two drifting clocks smears, so the direct sound may last.
std::size_t endOfDirect(const MidBand& band, std::size_t peak, double sampleRate) {
    const PlaneWaveFit direct = band.fitAt(peak);
    const std::size_t step = framesIn(0.0005, sampleRate);
    std::size_t end = peak + 2 * step;
    for (; end < peak + 16 * step; end += step) {
        const PlaneWaveFit next = band.fitAt(end + step);
        const double alignment = space::towards(directionOf(next)).dot(space::towards(directionOf(direct)));
        if (next.coherence < 0.8 || alignment < std::cos(15.0 * space::radiansPerDegree) ||
            next.energies[0] < direct.energies[0] * dbToPower(-30.0))
            break;
    }
    return end;
}

} // namespace

Arrivals findArrivals(const SoundField& field) {
    const MidBand band = firstOrderOf(field);
    Arrivals found;
    found.directFrame = band.firstPeak();
    found.directEndFrame = endOfDirect(band, found.directFrame, field.sampleRate);
    const PlaneWaveFit direct = band.fitAt(found.directFrame);
    found.clarity = ramp(direct.coherence, 0.4, planeWaveCoherence);
    found.echoFrames = band.peaks(9.0);

    for (const std::size_t frame : band.peaks(0.0)) {
        if (frame <= found.directEndFrame)
            continue;
        const PlaneWaveFit fit = band.fitAt(frame);
        const double levelDb = powerToDb(fit.energies[0]) - powerToDb(direct.energies[0]);
        if (fit.coherence >= planeWaveCoherence && levelDb > -40.0)
            found.strongest.push_back({directionOf(fit),
                                       static_cast<double>(frame - found.directFrame) / field.sampleRate,
                                       levelDb});
    }
    std::ranges::stable_sort(found.strongest, std::greater{}, &Arrival::levelDb);
    found.strongest.resize(std::min(found.strongest.size(), mostReflections));
    // Without a direction to go by, the source counts as straight ahead.
    found.strongest.insert(found.strongest.begin(),
                           {found.clarity > 0.0 ? directionOf(direct) : Direction{}});
    return found;
}

} // namespace auricle::ambisonic
