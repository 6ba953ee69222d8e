// Which files are taken for sound fields, in which convention, and how the user overrides that.
#include "Room/Ambisonic/Fields.h"
#include "Room/Audio/Sounds.h"
#include "Room/Refusal.h"
#include "Room/RoomWriter.h"
#include "Support/TestSignals.h"

#include <bit>

using namespace auricle;
using namespace auricle::test;
using enum Ambisonics;
using Evidence = RecordedChannels::Evidence;

namespace {

RecordedChannels contentsOf(const std::string& path, const OpenOptions& options = {}) {
    return std::get<RecordedChannels>(RoomFile::open(path, options).contents());
}

Ambisonics guessFor(const Channels& channels, const std::string& name = "hall.wav") {
    const Scratch scratch;
    return contentsOf(saveAudio(scratch / name, channels)).ambisonics;
}

bool warns(const LoadedRoom& loaded, const std::string& words) {
    return std::ranges::any_of(loaded.warnings,
                               [&](const std::string& text) { return mentions(text, words); });
}

void checkMarked(const std::string& path, Ambisonics convention) {
    const RoomFile file = RoomFile::open(path, {.guessFromSound = false});
    CHECK(std::get<RecordedChannels>(file.contents()).ambisonics == convention);
    const LoadedRoom loaded = file.room();
    CHECK((mentions(loaded.description, "marked") && loaded.howToOverride.empty() &&
           !warns(loaded, "loudspeaker")));
}

/// Unrelated tails, each after an impulse.
Channels trueStereo(std::array<float, 4> direct, std::array<float, 4> tails, std::size_t rightDelay = 0) {
    Channels channels;
    for (std::uint32_t c = 0; c < 4; ++c) {
        std::vector<float>& channel = channels.emplace_back(600);
        channel[100 + (c < 2 ? 0 : rightDelay)] = direct[c];
        for (const float sample : decayingNoise(20000, 24000.0, c + 1))
            channel.push_back(0.03f * tails[c] * sample);
    }
    return channels;
}

std::string withMatrix(const Channels& channels, std::uint64_t rows, std::uint64_t columns,
                       const std::vector<float>& gains) {
    std::string body = big(0x1AD318C300E55576, 8) + big(0xBE2D0DCA2460BC89, 8) + big(rows) + big(columns);
    for (const float gain : gains)
        body += big(std::bit_cast<std::uint32_t>(gain));
    return encoded(channels, caf16).insert(52, "uuid" + big(body.size(), 8) + body);
}

} // namespace

TEST_CASE("A file that is marked as a sound field is taken at its word") {
    const Scratch scratch;
    checkMarked(saveBFormat(scratch / "a.wav", distinctChannels(4)), fuma);
    checkMarked(saveAudio(scratch / "b.AMB", distinctChannels(16)), fuma);
    checkRefused(saveBFormat(scratch / "c.wav", distinctChannels(14)), "cannot have 14 channels");

    const auto described = [](std::uint64_t first) {
        std::string fields = big(0, 8) + big(4);
        for (std::uint64_t label = first; label < first + 4; ++label)
            fields += big(label) + std::string(16, '\0');
        return fields;
    };
    for (const auto& [fields, convention] : {std::pair{big(107 << 16 | 4) + big(0, 8), fuma},
                                             {big(190 << 16 | 4) + big(0, 8), ambix},
                                             {big(191 << 16 | 4) + big(0, 8), n3d},
                                             {described(200), fuma},
                                             {described(0x20000), ambix}}) {
        writeBytes(scratch / "d.caf", withLayout(encoded(distinctChannels(4), caf16), fields));
        checkMarked((scratch / "d.caf").string(), convention);
    }
}

TEST_CASE("Extended AmbiX goes through its adaptor matrix") {
    const Scratch scratch;
    const std::string path = (scratch / "a.caf").string();
    const Channels held = distinctChannels(4);
    writeBytes(path, withMatrix(held, 4, 3, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}));
    checkMarked(path, ambix);
    CHECK(contentsOf(path).channels == Channels{held[0], held[2], std::vector<float>(600), held[1]});
    CHECK(warns(RoomFile::open(path).room(), "after the first 3"));

    writeBytes(path, withMatrix(held, 4, 5, std::vector(20, 1.0f)));
    checkRefused(path, "more channels than it has");
    writeBytes(path, withMatrix(held, 4, 4, std::vector(16, std::nanf(""))));
    checkRefused(path, "NaN");
    writeBytes(path, withMatrix(held, 4, 4, {1.0f}));
    CHECK(warns(RoomFile::open(path).room(), "matrix is damaged"));
}

TEST_CASE("FuMa's mixed orders open") {
    const Scratch scratch;
    const Channels all = Hall{.order = 3,
                              .source = {35.0, 0.0},
                              .decaySeconds = 0.0,
                              .seconds = 0.05,
                              .reflections = {{{-70.0, 0.0}, 0.005, -3.0}}}
                             .channels();
    const std::string letters = GENERATE("WXY", "WXYUV", "WXYZUV", "WXYUVPQ", "WXYZUVPQ", "WXYZRSTUVPQ");
    Channels some;
    for (const char letter : letters)
        some.push_back(all[std::string_view("WXYZRSTUVKLMNOPQ").find(letter)]);
    const LoadedRoom loaded =
        RoomFile::open(saveBFormat(scratch / "a.amb", some)).room({.layout = Layout::binaural});
    CHECK(mentions(loaded.description,
                   "mixed-order Ambisonics (FuMa, as the file is marked): one source at 35 degrees"));
    const Ears& ears = loaded.room.sources()[0].ears;
    CHECK(energyDb(std::span(ears[rightEar]).subspan(700)) >
          energyDb(std::span(ears[leftEar]).subspan(700)) + 6.0);
}

TEST_CASE("A SOFA file may hold a sound field") {
    const Scratch scratch;
    const Channels channels =
        Hall{.convention = n3d, .order = 2, .source = {30.0, 0.0}, .seconds = 0.2}.channels();
    Sofa sofa = harmonicSofa(channels);
    checkMarked(sofa.save(scratch / "a.sofa"), n3d);
    CHECK(contentsOf(sofa.save(scratch / "b.sofa")).channels == channels);
    sofa.attributes["Comment"] = "ACN/SN3D";
    checkMarked(sofa.save(scratch / "c.sofa"), ambix);
    sofa.variables.erase("ReceiverPosition");
    CHECK(contentsOf(sofa.save(scratch / "d.sofa")).evidence == Evidence::sound);

    sofa = harmonicSofa(distinctChannels(4));
    sofa.variables["Data.Delay"].values[3] = 7.0;
    CHECK(contentsOf(sofa.save(scratch / "e.sofa")).channels[3][7] == distinctChannels(4)[3][0]);
    sofa.variables["Data.IR"].shape = {2, 4, 300};
    CHECK(warns(RoomFile::open(sofa.save(scratch / "f.sofa")).room(), "2 sound fields"));
    sofa.variables.erase("ReceiverPosition");
    checkRefused(sofa.save(scratch / "g.sofa"), "microphone array");
    checkRefused(harmonicSofa(distinctChannels(5)).save(scratch / "h.sofa"), "cannot have 5 channels");
    CHECK(warns(RoomFile::open(harmonicSofa(distinctChannels(64)).save(scratch / "i.sofa")).room(),
                "above the fifth"));
}

TEST_CASE("An unmarked sound field is recognised by its sound") {
    const Direction source = GENERATE(Direction{0.0, 0.0}, Direction{-35.0, 10.0}, Direction{160.0, -5.0});
    for (int order = 1; order <= 5; ++order)
        for (const Ambisonics convention : {fuma, ambix, n3d}) {
            CAPTURE(source.azimuthDegrees, order, convention);
            if (convention != fuma || order <= 3)
                CHECK(guessFor(Hall{convention, order, source, 0.5, 0.2}.channels()) == convention);
        }
}

TEST_CASE("A name settles the convention of a sound field, but does not make one") {
    const Channels left = Hall{.convention = n3d, .source = {90.0, 0.0}}.channels();
    CHECK(guessFor(left) == fuma);
    CHECK(guessFor(left, "hall_ACN-N3D.wav") == n3d);
    CHECK(guessFor(left, "HallSN3D.wav") == ambix);
    CHECK(guessFor(left, "ambixtures.wav") == fuma);

    const Scratch scratch;
    const RoomFile file =
        RoomFile::open(saveAudio(scratch / "hall_bformat.wav", trueStereo({1, 0, 0, 1}, {1, 1, 1, 1})));
    CHECK((!file.directional() && warns(file.room(), "its name suggests Ambisonics")));
    CHECK(file.room({.ambisonics = off}).warnings.empty());
    CHECK(warns(RoomFile::open(saveAudio(scratch / "a.wav", Hall{ambix, 1, {90.0, 0.0}}.channels())).room(),
                "far to the left"));
}

TEST_CASE("True stereo and surround are not taken for sound fields") {
    for (const float cross : {0.0f, 0.3f, 0.8f, 1.0f})
        for (const float crossTail : {0.0f, 0.3f, 1.0f})
            for (const float right : {0.7f, 1.0f, -1.0f, 1.7f}) {
                CAPTURE(cross, crossTail, right);
                CHECK(guessFor(trueStereo({1.0f, cross, cross * right, right},
                                          {1.0f, crossTail, crossTail * right, right})) == off);
            }
    CHECK(guessFor(trueStereo({0.7f, 1.0f, 1.0f, 0.7f}, {1, 1, 1, 1}, 200)) == off);
    CHECK(guessFor(trueStereo({1.0f, 1.0f, 0.0f, 0.0f}, {1.0f, 1.0f, 0.2f, 0.2f})) == off);
    CHECK(guessFor(trueStereo({1.0f, 0.0f, 1.0f, 0.0f}, {1, 1, 1, 1})) == off);
    CHECK(guessFor(trueStereo({1.0f, 1.0f, 0.9f, 0.0f}, {0.1f, 0.1f, 0.1f, 0.1f})) == off);

    const Scratch scratch;
    for (const char* name : {"studio", "church"})
        for (const double spread : {0.0, 10.0, 60.0})
            for (const Layout layout : {Layout::trueStereo, Layout::surround}) {
                const Room room = RoomFile::open(name).room({.layout = layout, .spreadDegrees = spread}).room;
                Channels channels;
                for (const Source& source : room.sources())
                    for (const std::vector<float>& ear : source.ears)
                        channels.emplace_back(ear.begin(), ear.begin() + 9000);
                if (layout == Layout::surround)
                    channels.insert(channels.begin() + 6, 2, std::vector<float>(9000));
                CAPTURE(name, spread, channels.size());
                CHECK(guessFor(channels) == off);
            }

    // What Auricle wrote says what it is.
    writeRoom(RoomFile("hall", RecordedChannels{48000.0, Hall{}.channels()}).room().room,
              scratch / "written.wav", 4);
    CHECK(contentsOf((scratch / "written.wav").string()).ambisonics == off);
}

TEST_CASE("A guess at a sound field is told, kept, and can be overridden") {
    const Scratch scratch;
    const Channels channels = Hall{}.channels();
    const RoomFile file = RoomFile::open(saveAudio(scratch / "hall.wav", channels));
    const LoadedRoom guessed = file.room();
    CHECK(guessed.description ==
          "4 channels as first-order Ambisonics (FuMa, a guess from its sound): FL at 30, FR at -30 degrees");
    CHECK(mentions(guessed.howToOverride, "ambisonics=off to read it as true stereo"));
    CHECK((guessed.directional && file.directional() && file.usesHead({}) && guessed.warnings.empty()));
    CHECK(RoomFile("copy", file.contents()).room().room == guessed.room);
    CHECK_FALSE(file.room({.ambisonics = ambix}).room == guessed.room);
    CHECK(file.room().room == guessed.room);
    CHECK(warns(RoomFile("ahead", Hall{ambix}.contents()).room({.ambisonics = fuma}), "straight above"));

    const RoomFile released("old", RecordedChannels{48000.0, channels});
    CHECK(released.room().room.sources()[1].ears == Ears{channels[2], channels[3]});
    CHECK(file.room({.ambisonics = off}).room == released.room().room);
    CHECK_FALSE((file.usesHead({.ambisonics = off}) || file.directional({.ambisonics = off})));
    const LoadedRoom chosen = released.room({.ambisonics = fuma});
    CHECK((chosen.room == guessed.room && chosen.directional && chosen.howToOverride.empty()));

    const RoomFile raw = RoomFile::open((scratch / "hall.wav").string(), {.guessFromSound = false});
    CHECK((raw.room().room == released.room().room && warns(raw.room(), "set ambisonics=fuma")));
    CHECK(raw.room({.ambisonics = fuma}).warnings.empty());
}

TEST_CASE("A convention that cannot apply brings a warning") {
    const Scratch scratch;
    CHECK(warns(RoomFile::open("studio").room({.ambisonics = n3d}), "ambisonics=n3d does not apply"));
    CHECK(RoomFile::open("studio").room({.ambisonics = off}).warnings.empty());
    CHECK(warns(RoomFile("two", RecordedChannels{48000.0, distinctChannels(2)}).room({.ambisonics = fuma}),
                "does not apply"));

    const RoomFile fourth = RoomFile::open(saveAudio(scratch / "a.wav", distinctChannels(25)));
    CHECK(warns(fourth.room(), "does not sound like Ambisonics"));
    for (const Ambisonics choice : {off, fuma}) {
        const LoadedRoom loaded = fourth.room({.ambisonics = choice});
        CHECK((warns(loaded, "does not apply") && loaded.room == fourth.room().room));
    }
    checkFails("stored", "damaged",
               [] { return RoomFile("stored", RecordedChannels{48000.0, distinctChannels(9)}); });
    checkFails("stored", "damaged", [] {
        return RoomFile(
            "stored",
            RecordedChannels{.sampleRate = 48000.0, .channels = distinctChannels(2), .ambisonics = n3d});
    });
}

TEST_CASE("The measured sound fields are recognised, and no other recording is") {
    NEEDS_RECORDINGS();
    for (const std::string folder : {"ambisonic", "rooms", "layouts", "effects"})
        for (const auto& entry : std::filesystem::directory_iterator(recording(folder))) {
            CAPTURE(entry.path());
            CHECK(contentsOf(entry.path().string()).ambisonics == (folder != "ambisonic" ? off
                                                                   : entry.path().stem() == "third-order"
                                                                       ? n3d
                                                                       : fuma));
        }
}

TEST_CASE("A frontal field that narrowly passes for a loudspeaker pair brings a warning") {
    Channels channels = Hall{.convention = ambix}.channels();
    for (const std::size_t horizontal : {1U, 3U})
        for (float& sample : std::span(channels[horizontal]).subspan(Hall::directFrame + 240))
            sample *= 1.5f;
    const Scratch scratch;
    const LoadedRoom loaded = RoomFile::open(saveAudio(scratch / "hall.wav", channels)).room();
    CHECK(mentions(loaded.description, "true stereo"));
    CHECK(warns(loaded, "source ahead; if it is, set ambisonics=ambix"));
}
