// Ambisonic rooms through the whole chain: head turning, shaping, analysis, playing and export.
#include "Acoustics/Metrics.h"
#include "Reverb/Playing.h"
#include "Room/Ambisonic/Fields.h"
#include "Room/RoomWriter.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::test;

namespace {

std::vector<std::string> fields(const Scratch& scratch) {
    return withRecordings(
        {saveAudio(scratch / "hall.wav", Hall{.source = {15.0, 0.0}, .seconds = 0.8}.channels())},
        {"ambisonic/st-margarets-church.wav", "ambisonic/rymer-auditorium.wav",
         "ambisonic/genesis-live-room.wav", "ambisonic/third-order.wav"});
}

} // namespace

TEST_CASE("A head that turns in an Ambisonic room hears the early sound of the turned field") {
    const Scratch scratch;
    for (const std::string& path : fields(scratch)) {
        CAPTURE(path);
        const auto file = opened(path);
        const Scene scene = SceneBuilder().build(file, rawSettings(), {0.0}, {});
        const Room turned = scene.heardAt(-65.0);
        const Room whole = file->room({.yawDegrees = -65.0}).room;
        const std::size_t frames = scene.treatment.parts[1].late.firstFrame;
        CHECK(errorDb(std::span(turned.sources()[1].ears[leftEar]).first(frames),
                      std::span(whole.sources()[1].ears[leftEar]).first(frames)) < -80.0);

        // With the source 60 degrees to the left, and then to the right.
        const Scene mono = SceneBuilder().build(file, {}, {48000.0, {Speaker::centre}}, {});
        for (const double side : {1.0, -1.0}) {
            const Room room = mono.heardAt(mono.loaded.arrivals.at(0).direction.azimuthDegrees - 60.0 * side);
            const acoustics::SourceMetrics metrics = acoustics::analyse(room)[0];
            CHECK(side * metrics.itdMs.value.value_or(0.0) > 0.4);
            CHECK(side * metrics.ildDb.value.value_or(0.0) > 4.0);
        }
    }
}

TEST_CASE("An Ambisonic room is shaped, played and exported") {
    const Scratch scratch;
    for (const std::string& path : fields(scratch)) {
        CAPTURE(path);
        const auto file = opened(path);
        const auto decayOf = [](const Room& room) {
            return acoustics::analyse(room)[1].octaves[4].ears[leftEar].t20Seconds.value.value_or(0.0);
        };
        SceneBuilder builder;
        Settings settings;
        const Room plain = builder.build(file, settings, {}, {}).shaped;
        settings.set(Id::decay, 150.0);
        CHECK(decayOf(builder.build(file, settings, {}, {}).shaped) / decayOf(plain) ==
              Approx(1.5).epsilon(0.15));

        writeRoom(plain, scratch / "export.wav");
        const Room exported = RoomFile::open((scratch / "export.wav").string()).room().room;
        CHECK(exported.sources()[1].ears == plain.sources()[1].ears);

        Reverb reverb;
        reverb.setRoom(file);
        reverb.prepare({});
        const Ears& right = plain.sources()[1].ears;
        CHECK(worstErrorDb(play(reverb, impulse(2, 1, plain.frames()), 512),
                           {right[leftEar], right[rightEar]}) < -100.0);
    }
}
