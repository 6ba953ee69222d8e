// The whole signal chain, in each case beside the thing that it should cost little more than.
#include "Benchmarks/Stereo.h"
#include "Benchmarks/Suites.h"

namespace auricle::bench {
namespace {

void measure(const std::string& room, int rounds, std::vector<Case>& cases) {
    const Stereo noise = Stereo::noise();
    const Stereo silence = Stereo::silence();
    std::array<Reverb, 3> reverbs;
    for (Reverb& reverb : reverbs) {
        reverb.loadRoom(room);
        reverb.prepare({});
    }
    Reverb& plain = reverbs[0];
    Reverb& tracked = reverbs[1];
    Reverb& idle = reverbs[2];
    const double ringSeconds = cpuSeconds([&] {
        tracked.expectTurns();
        tracked.settle();
    });
    engine::Convolver bare;
    bare.load(filterOf(plain));
    noise.through(idle);
    silence.through(idle);

    const auto turning = [&](double degreesPerSecond) {
        return noise.percentOfCore([&](const Stereo::Block& block, double seconds) {
            tracked.setTrackedYaw(20.0 + degreesPerSecond * seconds);
            tracked.process(block, block, Stereo::blockFrames);
        });
    };
    const std::array<std::function<double()>, 5> passes{
        [&] { return noise.through(bare); }, [&] { return noise.through(plain); },
        [&] { return turning(0.0); }, [&] { return turning(180.0); }, [&] { return silence.through(idle); }};
    const std::vector<double> load = interleave(passes, rounds);
    const std::string unit = "% of a core";
    cases.push_back({room + ", default settings", unit, load[1], {{"the bare engine", load[0]}}, {}});
    cases.push_back({room + ", turning 180 degrees a second",
                     unit,
                     load[3],
                     {{"still, facing forward", load[1]}, {"still, turned", load[2]}},
                     {{"secondsToPrepareAllDirections", ringSeconds}}});
    cases.push_back({room + ", silence", unit, load[4], {{"noise", load[1]}}, {}});
}

/// Five seconds in blocks of 512, with Low moving throughout.
void measureBounce(const std::string& room, int rounds, std::vector<Case>& cases) {
    double prepareSeconds = 0.0;
    const auto bounce = [&](double yaw) {
        Reverb reverb;
        reverb.loadRoom(room);
        reverb.set(Id::yaw, yaw);
        const auto start = std::chrono::steady_clock::now();
        reverb.prepare({});
        prepareSeconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        reverb.setBouncing(true);
        Ears ears;
        return cpuSeconds([&] {
            for (int block = 0; block < 469; ++block) {
                reverb.set(Id::low, block / 50.0);
                ears.fill(std::vector<float>(512, 0.1f));
                const std::array channels{ears[leftEar].data(), ears[rightEar].data()};
                reverb.process(channels, channels, 512);
            }
        });
    };
    const std::array<std::function<double()>, 2> passes{[&] { return bounce(0.0); },
                                                        [&] { return bounce(30.0); }};
    const std::vector<double> seconds = interleave(passes, rounds);
    cases.push_back({room + ", a bounce with Low automated and the head turned",
                     "CPU seconds",
                     seconds[1],
                     {{"Yaw untouched", seconds[0]}},
                     {{"secondsToPrepareTurned", prepareSeconds}}});
}

} // namespace

std::vector<Case> reverbSuite(const Options& options) {
    std::vector<Case> cases;
    for (const char* room : {"studio", "concert-hall"})
        if (options.wants(room)) {
            measure(room, options.rounds, cases);
            measureBounce(room, options.rounds, cases);
        }
    return cases;
}

} // namespace auricle::bench
