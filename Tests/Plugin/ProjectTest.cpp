// A project survives whatever becomes of its files, and whichever version opens it.
#include "Plugin/HostCalls.h"
#include "Plugin/Processor.h"
#include "Reverb/Playing.h"
#include "Reverb/Rings.h"
#include "Room/Ambisonic/Fields.h"
#include "Room/Head/Sphere.h"
#include "Room/Refusal.h"
#include "Support/Catch.h"
#include "Support/Eventually.h"
#include "Support/SlowFile.h"

#include <random>

using namespace auricle;
using namespace auricle::plugin;
using namespace auricle::test;

namespace {

const Channels input = noiseInput(2, 1500, 4500);

Channels bounce(Processor& processor, double sampleRate = 48000.0) {
    processor.setNonRealtime(true);
    prepare(processor, sampleRate);
    Channels heard = process(processor, input);
    processor.setNonRealtime(false);
    return heard;
}

Channels bounceOf(const std::string& state, double sampleRate = 48000.0) {
    Processor processor;
    restore(processor, state);
    return bounce(processor, sampleRate);
}

/// A project with a room of its own, marked as that of a later version.
std::string newerState() {
    Processor processor;
    processor.setRoom(roomOf(distinctChannels(4), "newer room"));
    std::string state = save(processor);
    poke(state, 11, StateCodec::formatVersion + 1);
    return state;
}

} // namespace

TEST_CASE("A SOFA room is saved though an unused direction is damaged, or its file was overwritten") {
    const Scratch scratch;
    const int kind = GENERATE(0, 1, 2);
    CAPTURE(kind);
    const std::filesystem::path file = scratch / "ring.sofa";
    Processor processor;
    processor.loadRoom(
        (kind == 0 ? ringWithDamagedBack() : ringSofa(36, kind == 1 ? 3000 : 120000)).save(file));
    processor.hostParameter(Id::mix).assign(70.0);
    processor.hostParameter(Id::yaw).assign(40.0);
    const Channels expected = bounce(processor);
    if (kind != 0)
        overwriteInPlace(file);
    const std::string state = save(processor);
    std::filesystem::remove(file);
    CHECK(worstErrorDb(bounceOf(state), expected) < -120.0);
}

TEST_CASE("With the loudspeakers on a damaged direction, the project holds those that play") {
    const Scratch scratch;
    Processor processor;
    processor.loadRoom(ringWithDamagedBack().save(scratch / "ring.sofa"));
    prepare(processor);
    processor.hostParameter(Id::azimuth).assign(150.0);
    processor.hostParameter(Id::low).assign(5.0);
    const Channels expected = bounce(processor);
    CHECK(worstErrorDb(bounceOf(save(processor)), expected) < -120.0);
}

TEST_CASE("A project holds the listener's head and how a sound field was read") {
    const Scratch scratch;
    const bool builtIn = GENERATE(false, true);
    writeBytes(scratch / "mine.preset",
               std::string("head = me.sofa\nyaw = 20\nroom = ") + (builtIn ? "studio" : "hall.amb"));
    Sphere({.rightGain = 0.7}).sofa(spiral(150)).save(scratch / "me.sofa");
    saveBFormat(scratch / "hall.amb", Hall{.source = {40.0, 0.0}}.channels());
    Processor processor;
    processor.loadPreset(scratch / "mine.preset");
    const Channels expected = bounce(processor);
    REQUIRE(processor.reverb().status().error.empty());
    CHECK(processor.preset().head == scratch / "me.sofa");
    const std::string state = save(processor);
    overwriteInPlace(scratch / "me.sofa");
    overwriteInPlace(scratch / "hall.amb");
    CHECK(worstErrorDb(bounceOf(state), expected) < -120.0);

    processor.setHead(nullptr);
    CHECK(worstErrorDb(bounce(processor), expected) > -20.0);
}

TEST_CASE("A refused state is handed back unchanged until the user edits something") {
    std::string refused = newerState();
    if (GENERATE(false, true))
        refused = refused.substr(0, 11) + std::string("\2\0\0\0", 4) + refused.substr(15, 100);
    Processor processor;
    restore(processor, refused);
    CHECK(mentions(processor.reverb().status().error, "not restored"));
    std::ignore = bounce(processor);
    processor.setViewNote("view-plot", "response");
    processor.hostParameter(Id::mix).setValue(processor.hostParameter(Id::mix).getValue());
    processor.reverb().report("");
    CHECK((save(processor) == refused));

    if (GENERATE(false, true))
        processor.hostParameter(Id::mix).assign(20.0);
    else
        processor.loadRoom("church");
    Processor reopened;
    restore(reopened, save(processor));
    CHECK(reopened.reverb().status().error.empty());
    CHECK(reopened.preset() == processor.preset());
}

TEST_CASE("When only the host has moved a parameter, a refused state is saved inside the new one") {
    const std::string refused = newerState();
    Processor processor;
    restore(processor, refused);
    processor.hostParameter(Id::mix).setValue(0.25f);
    Processor reopened;
    restore(reopened, save(processor));
    CHECK(reopened.reverb().get(Id::mix) == 25.0);
    CHECK(mentions(reopened.reverb().status().error, "could not open"));
    CHECK(mentions(save(reopened), refused));
    reopened.hostParameter(Id::mix).assign(30.0);
    CHECK_FALSE(mentions(save(reopened), refused));
}

TEST_CASE("A slow disk holds up neither saving nor removing the plugin") {
    const Scratch scratch;
    const std::string file = saveAudio(scratch / "far.wav", distinctChannels(4));
    const SlowFile slow(file);
    SKIP_UNLESS(slow.works(), "leases on files");
    {
        Processor processor;
        processor.setRoom(roomOf(distinctChannels(2)));
        const Channels expected = bounce(processor);
        processor.loadRoom(file);
        REQUIRE(eventually([&] { return slow.holdsUpAnOpen(); }));
        CHECK(worstErrorDb(bounceOf(save(processor)), expected) < -120.0);
    }
    CHECK(slow.holdsUpAnOpen());
}

TEST_CASE("Whatever has happened before and since, what was saved plays as it did") {
    const auto seed = static_cast<std::uint32_t>(GENERATE(range(1, 7)));
    const Scratch scratch;
    const std::vector<std::string> rooms{scratch / "a.wav", scratch / "b.sofa", scratch / "c.sofa",
                                         "living-room"};
    const auto write = [&](std::size_t room) {
        std::filesystem::remove(scratch / std::filesystem::path(rooms[room]).filename().string());
        if (room == 0)
            saveAudio(rooms[room], distinctChannels(4, 3000), 0, 44100);
        else if (room < 3)
            (room == 1 ? ringSofa(12, 2500) : ringWithDamagedBack()).save(rooms[room]);
    };
    struct Saved {
        std::string state;
        double sampleRate;
        Channels sound;
    };
    std::vector<Saved> saves;
    std::mt19937 random(seed);
    Processor processor;
    double rate = 48000.0;
    std::string story = "seed " + std::to_string(seed);

    for (int step = 0; step < 60; ++step) {
        const std::size_t room = random() % rooms.size();
        const auto action = random() % 9;
        story += " " + std::to_string(action);
        CAPTURE(story);
        if (action <= 1) {
            if (random() % 4 != 0)
                write(room);
            processor.loadRoom(rooms[room]);
        } else if (action <= 3) {
            constexpr std::array ids{Id::mix,      Id::gain,    Id::low,    Id::predelay,
                                     Id::yaw,      Id::azimuth, Id::spread, Id::layout,
                                     Id::swapEars, Id::mirror,  Id::trim,   Id::width};
            const Id id = ids[random() % ids.size()];
            // Yaw stays clear of the damaged direction, which only a live turn is held back from.
            const float travel = static_cast<float>(random() % 101) / 100.0f;
            processor.hostParameter(id).setValue(id == Id::yaw ? 0.4f + travel / 5.0f : travel);
        } else if (action == 4) {
            prepare(processor, rate = std::array{44100.0, 48000.0, 96000.0}[random() % 3]);
        } else if (action == 5 && room < 3) {
            if (random() % 2 == 0)
                overwriteInPlace(rooms[room]);
            else
                std::filesystem::remove(rooms[room]);
        } else if (action <= 7) {
            Channels sound = bounce(processor, rate);
            saves.push_back({save(processor), rate, std::move(sound)});
        } else if (!saves.empty()) {
            const Saved& saved = saves[random() % saves.size()];
            restore(processor, saved.state);
            CHECK(worstErrorDb(bounce(processor, rate = saved.sampleRate), saved.sound) < -120.0);
        }
    }

    CAPTURE(story);
    REQUIRE(saves.size() > 3);
    for (std::size_t room = 0; room < 3; ++room)
        overwriteInPlace(rooms[room]);
    for (const Saved& saved : saves)
        CHECK(worstErrorDb(bounceOf(saved.state, saved.sampleRate), saved.sound) < -120.0);
}
