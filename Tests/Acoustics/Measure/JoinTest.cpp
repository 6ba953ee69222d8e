#include "Acoustics/Measure/Measure.h"
#include "Base/Errors.h"
#include "Base/Samples.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::acoustics;
using namespace auricle::test;

namespace {

/// One loudspeaker, which reaches the right ear 0.5 ms after the left.
Measurement measured(Speaker speaker, double sampleRate, std::size_t onset) {
    Ears ears{std::vector<float>(4000), std::vector<float>(4000)};
    ears[leftEar][onset] = 0.5f;
    ears[rightEar][onset + static_cast<std::size_t>(sampleRate / 2000.0)] = 0.25f;
    Measurement result;
    result.room = Room(sampleRate, Layout::binaural, {{Speaker::centre, {}, ears}});
    result.sweeps.emplace_back().speaker = speaker;
    result.onsetFrame = onset;
    return result;
}

} // namespace

TEST_CASE("Joined measurements have their direct sounds at one frame, and keep their levels and interaural "
          "delays") {
    const std::array parts{measured(Speaker::frontRight, 96000.0, 300),
                           measured(Speaker::frontLeft, 48000.0, 400)};
    const Room room =
        joinMeasurements(parts, 0.03).value(); // NOLINT(bugprone-unchecked-optional-access): throws
    CHECK((room.layout() == Layout::trueStereo && room.sampleRate() == 96000.0 && room.frames() == 2880));
    for (const Source& source : room.sources()) {
        const Ears& ears = source.ears;
        CHECK(firstReaching(ears[leftEar], peakOf(ears[leftEar])) == 800);
        CHECK(firstReaching(ears[rightEar], peakOf(ears[rightEar])) == 848);
        CHECK(gainDbAt(ears[leftEar], 1000.0, 96000.0) == Approx(-6.02).margin(0.05));
    }
    CHECK_FALSE(joinMeasurements(std::array{parts[0], Measurement{}}).has_value());
    CHECK_THROWS_AS(joinMeasurements(std::array{parts[0], parts[0]}), Error);
}
