// `auricle sweep`.
#include "Acoustics/Measure/Files.h"
#include "Cli/Commands.h"
#include "Cli/Overwriting.h"

#include <cstdio>

namespace auricle::cli {

int writeSweep(const SweepOptions& options) {
    acoustics::SweepPlan plan = options.plan;
    plan.speakers = acoustics::parseSpeakers(options.speakers);
    const acoustics::SweepSequence sequence = acoustics::makeSequence(plan);
    {
        const auto finishWriting = deferInterruptFor(options.out);
        acoustics::writeSequence(sequence, options.out);
    }
    std::fprintf(isStandardStream(options.out) ? stderr : stdout,
                 "%s: %.1f s; a sweep on %s, then on %s again to show the clock drift.\n"
                 "Turn the volume down before you first play it.\n",
                 options.out.c_str(), static_cast<double>(sequence.frames) / sequence.sampleRate,
                 acoustics::namesOf(plan.speakers).c_str(),
                 std::string(nameOf(plan.speakers.front())).c_str());
    return 0;
}

} // namespace auricle::cli
