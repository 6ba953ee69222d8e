// The whole signal chain, in each case beside the thing that it should cost little more than.
#include "Benchmarks/Suites.h"
#include "Reverb/Reverb.h"
#include "Support/Signals.h"

namespace auricle::bench {
namespace {

constexpr std::size_t blockFrames = 64;
constexpr std::size_t passFrames = std::size_t{1} << 19;
constexpr double passSeconds = static_cast<double>(passFrames) / 48000.0;

/// Plays a pass of stereo through `effect`, and calls `before` with each block's time.
template <typename Effect>
double percentOfCore(Effect& effect, const std::vector<float>& signal,
                     const std::function<void(double)>& before = {}) {
    std::array<std::array<float, blockFrames>, earCount> ears{};
    return 100.0 / passSeconds * cpuSeconds([&] {
               for (std::size_t at = 0; at < passFrames; at += blockFrames) {
                   if (before)
                       before(static_cast<double>(at) / 48000.0);
                   const float* from = signal.data() + at % (signal.size() / 2);
                   effect.process(std::array{from, from + signal.size() / 2},
                                  std::array{ears[0].data(), ears[1].data()}, blockFrames);
               }
           });
}

void measure(const std::string& room, int rounds, std::vector<Case>& cases) {
    const std::vector<float> noise = test::noise(8192, 1);
    const std::vector<float> silence(8192);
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
    bare.load(
        std::make_shared<const engine::Filter>(feedsFor(plain.status().scene->shaped, Stream().inputs)));
    percentOfCore(idle, noise);

    const std::array<std::function<double()>, 5> passes{
        [&] { return percentOfCore(bare, noise); }, [&] { return percentOfCore(plain, noise); },
        [&] { return percentOfCore(tracked, noise, [&](double) { tracked.setTrackedYaw(20.0); }); },
        [&] {
            return percentOfCore(tracked, noise, [&](double time) { tracked.setTrackedYaw(180.0 * time); });
        },
        [&] { return percentOfCore(idle, silence); }};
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

} // namespace

std::vector<Case> reverbSuite(const Options& options) {
    std::vector<Case> cases;
    for (const char* room : {"studio", "concert-hall"})
        if (options.wants(room))
            measure(room, options.rounds, cases);
    return cases;
}

} // namespace auricle::bench
