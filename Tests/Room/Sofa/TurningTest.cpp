// A turning head hears a measured room from between its directions.
#include "Room/Head/Sphere.h"
#include "Room/RoomFile.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::test;

namespace {

RoomFile open(const Sofa& sofa) {
    const Scratch scratch;
    return RoomFile::open(sofa.save(scratch / "room.sofa"));
}

Reading turned(double azimuthDegrees, double yawDegrees) {
    return {.azimuthDegrees = azimuthDegrees,
            .yawDegrees = yawDegrees,
            .inputs = {Speaker::centre},
            .withoutSharedTail = true};
}

Ears heard(const RoomFile& file, double azimuthDegrees, double yawDegrees, std::size_t frames) {
    Ears ears = file.room(turned(azimuthDegrees, yawDegrees)).room.sources()[0].ears;
    for (std::vector<float>& ear : ears)
        ear.resize(frames);
    return ears;
}

CueErrors largestStepOf(const RoomFile& file, double azimuthDegrees, int steps = 72) {
    CueErrors largest;
    Cues last = cuesOf(heard(file, azimuthDegrees, -2.5 * steps, 256));
    for (int step = 1 - steps; step <= steps; ++step) {
        const Cues cues = cuesOf(heard(file, azimuthDegrees, 2.5 * step, 256));
        largest.add(cues, last);
        last = cues;
    }
    return largest;
}

const Sphere& inRoom() {
    static const Sphere sphere({.frames = 9600, .reverberation = 0.02});
    return sphere;
}

} // namespace

TEST_CASE("No step of 2.5 degrees moves a SOFA room's cues by 50 microseconds or 2 dB") {
    const RoomFile file = open(inRoom().sofa(rings(15, 0, 0)));
    const double azimuth = GENERATE(30.0, 37.0, -172.0);
    CAPTURE(azimuth);
    CHECK((heard(file, azimuth, 0.0, 9600) ==
           inRoom().at({15.0 * std::round(std::fmod(azimuth + 360.0, 360.0) / 15.0), 0.0})));
    const CueErrors steps = largestStepOf(file, azimuth);
    CHECK(steps.delayMicroseconds < 50.0);
    CHECK(steps.levelDb < 2.0);
}

TEST_CASE(
    "Between two directions, a SOFA room has the direct sound of that place and reflections of their level") {
    const RoomFile file = open(inRoom().sofa(rings(15, 0, 0)));
    const Ears truth = Sphere({.frames = 200}).at({22.5, 0.0});
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        CHECK(errorDb(heard(file, 30.0, 7.5, 200)[ear], truth[ear]) < -20.0);
        const auto part = [&](double yaw, std::size_t first, std::size_t end) {
            const std::vector<float> whole = heard(file, 30.0, yaw, end)[ear];
            return std::vector(whole.begin() + static_cast<std::ptrdiff_t>(first), whole.end());
        };
        CHECK(energyDb(part(7.5, 400, 4000)) == Approx(energyDb(part(0.0, 400, 4000))).margin(0.5));
        CHECK((part(5.0, 4800, 9600) == part(0.0, 4800, 9600)));
    }
    CHECK(file.room(turned(30.0, 7.5)).room.sources()[0].direction == Direction{22.5, 0.0});
    Reading mirrored = turned(-30.0, -7.5);
    mirrored.mirror = true;
    CHECK((file.room(mirrored).room.sources()[0].ears == heard(file, 30.0, 7.5, 9600)));
}

TEST_CASE("A head that was measured turning is interpolated between the takes of one loudspeaker") {
    // The loudspeakers stand at 30 and -25 degrees, and the second is much louder.
    std::vector<Direction> directions;
    std::vector<double> sources;
    std::vector<double> views;
    for (const double place : {30.0, -25.0})
        for (int yaw = -60; yaw <= 60; yaw += 15) {
            directions.push_back({place - yaw, 0.0});
            sources.insert(sources.end(), {place, 0.0, 2.0});
            views.insert(views.end(), {1.0 * yaw, 0.0, 1.0});
        }
    const Sphere sphere({});
    Sofa sofa = sphere.sofa(directions);
    sofa.variables["SourcePosition"] = spherical(sources);
    sofa.variables["ListenerView"] = spherical(views);
    std::vector<double>& samples = sofa.variables["Data.IR"].values;
    for (double& sample : std::span(samples).last(samples.size() / 2))
        sample *= 10.0;
    const RoomFile file = open(sofa);
    CHECK(largestStepOf(file, 30.0, 24).delayMicroseconds < 50.0);
    CHECK(errorDb(heard(file, 30.0, 37.5, 384)[rightEar], sphere.at({-7.5, 0.0})[rightEar]) < -20.0);
}

TEST_CASE("A damaged or silent neighbour does not stop a turn, and a project plays it the same") {
    Sofa sofa = Sphere({}).sofa(rings(15, 0, 0));
    std::fill_n(&sofa.variables["Data.IR"].values[std::size_t{3} * 2 * 384], 2 * 384,
                GENERATE(0.0, std::nan("")));
    const RoomFile file = open(sofa);
    const Ears ears = heard(file, 30.0, -5.0, 384);
    CHECK(cuesOf(ears).delayMicroseconds ==
          Approx(cuesOf(Sphere({}).at({35.0, 0.0})).delayMicroseconds).margin(15.0));
    CHECK((heard(RoomFile("copy", file.contentsFor(turned(30.0, 0.0))), 30.0, -5.0, 384) == ears));
}

TEST_CASE("A stored set turns as its file did, if it is large or only partly read too") {
    // At the greater length the set has over 8 million samples.
    const std::size_t frames = GENERATE(9600U, 170'000U);
    const RoomFile file = open(Sphere({.frames = frames, .reverberation = 0.02}).sofa(rings(15, 0, 0)));
    const Reading forward{.azimuthDegrees = 34.0, .inputs = {Speaker::centre}};
    std::ignore = file.room(forward);
    const std::size_t early = 4400;
    const Ears first = heard(file, 34.0, 50.0, early);
    CHECK((heard(RoomFile("held", file.contentsInMemory(forward)), 34.0, 50.0, early) == first));

    const RoomFile copy("copy", file.contentsFor(forward));
    for (const double yaw : {2.5, -2.5, 15.0, 50.0, -137.5})
        CHECK((heard(copy, 34.0, yaw, early) == heard(file, 34.0, yaw, early)));
}
