// Batch rendering, `auricle export`, and the lists.
#include "Cli/Command.h"
#include "Reverb/Playing.h"
#include "Room/BuiltIn.h"
#include "Room/Refusal.h"
#include "Support/Catch.h"

using namespace auricle;
using namespace auricle::test;

TEST_CASE("A batch renders each input through each room, and goes on past bad files") {
    const Scratch scratch;
    const auto path = [&](std::string_view name) { return (scratch / name).string(); };
    saveAudio(path("a.wav"), noiseInput(2, 500));
    saveAudio(path("b (2).wav"), noiseInput(1, 700));
    saveAudio(path("hall.wav"), distinctChannels(4));
    writeBytes(path("bad.wav"), "");

    const Outcome outcome = auricleCommand({"render", path("a.wav"), path("bad.wav"), "--room",
                                            path("hall.wav"), path("b (2).wav"), "--room", "nowhere",
                                            "--room", "studio", "--out-dir", path("new/out"), "--jobs", "3"});
    CAPTURE(outcome.err);
    CHECK(outcome.status == 1);
    for (const char* line : {"bad.wav: ", "nowhere: ", "wrote 4 files", "5 failed"})
        CHECK(mentions(outcome.err, line));
    CHECK(std::distance(std::filesystem::directory_iterator(path("new/out")), {}) == 4);

    REQUIRE(auricleCommand({"render", path("b (2).wav"), path("alone.wav")}).status == 0);
    CHECK((readBytes(path("new/out/b (2) - studio.wav")) == readBytes(path("alone.wav"))));
}

TEST_CASE("A batch overwrites neither its inputs nor its own outputs") {
    const Scratch scratch;
    const std::string wav = saveAudio(scratch / "a.wav", noiseInput(2, 500));
    const std::string twin = saveAudio(scratch / "a.w64", noiseInput(1, 500));
    const std::string before = readBytes(wav);
    CHECK(mentions(auricleCommand({"render", wav, "--out-dir", scratch.path().string()}).err,
                   "would replace an input"));
    CHECK((readBytes(wav) == before));

    const Outcome outcome =
        auricleCommand({"render", wav, twin, "--out-dir", (scratch / "out").string(), "--format", "caf"});
    CHECK((outcome.status == 1 && mentions(outcome.err, "a.w64: another input")));
    CHECK(std::filesystem::exists(scratch / "out/a.caf"));
}

TEST_CASE("An exported room, played raw, sounds like the shaped room") {
    const auto [channels, inputs] =
        GENERATE(table<std::string, std::size_t>({{"2", 1}, {"4", 2}, {"14", 8}, {"16", 8}}));
    CAPTURE(channels);
    const Scratch scratch;
    const auto path = [&](std::string_view name) { return (scratch / name).string(); };
    saveAudio(path("in.wav"), noiseInput(inputs, 500));
    REQUIRE(auricleCommand({"export", "studio", path("room.wav"), "--channels", channels, "--set", "low=4",
                            "--set", "yaw=20"})
                .status == 0);
    CHECK(std::to_string(loadAudio(path("room.wav")).channels.size()) == channels);
    REQUIRE(auricleCommand({"render", path("in.wav"), path("a.wav"), "--room", path("room.wav"), "--raw"})
                .status == 0);
    REQUIRE(auricleCommand({"render", path("in.wav"), path("b.wav"), "--set", "low=4", "--set", "yaw=20"})
                .status == 0);
    CHECK(worstErrorDb(loadAudio(path("a.wav")).channels, loadAudio(path("b.wav")).channels) < -120.0);
}

TEST_CASE("A raw export is the room as recorded, and never replaces it") {
    const Scratch scratch;
    const Channels channels = distinctChannels(14);
    const std::string room = saveAudio(scratch / "room.wav", channels, 0, 44100);
    const std::string out = (scratch / "out.wav").string();
    REQUIRE(auricleCommand({"export", room, out, "--raw"}).status == 0);
    CHECK((loadAudio(out).channels == channels && loadAudio(out).sampleRate == 44100));
    REQUIRE(auricleCommand({"export", room, out, "--rate", "96000"}).status == 0);
    CHECK(loadAudio(out).sampleRate == 96000);
    CHECK(mentions(auricleCommand({"export", room, room}).err, "the room itself"));
}

TEST_CASE("The loader's warnings reach the user") {
    const Scratch scratch;
    const std::string in = saveAudio(scratch / "in.wav", noiseInput(2, 500));
    for (const std::string& room : withRecordings({frontalSofa(Labels::mirrored).save(scratch / "a.sofa")},
                                                  {"sofa/UniS_Anechoic_BRIR_48k.sofa"})) {
        CAPTURE(room);
        std::vector<std::string> command{"render", in, (scratch / "out.wav").string(), "--room", room};
        CHECK(mentions(auricleCommand(command).err, "mirror"));
        command.insert(command.end(), {"--set", "mirror=on", "--set", "gain=-20", "--quiet"});
        CHECK(auricleCommand(command).err.empty());
    }
}

TEST_CASE("The lists and the help name every room, preset and parameter") {
    const std::string rooms = auricleCommand({"rooms"}).out;
    for (const Recipe& recipe : builtInRooms())
        CHECK(mentions(rooms, "\n" + std::string(recipe.name) + " "));
    CHECK(mentions(auricleCommand({"presets"}).out, "mix-check "));
    const std::string help = auricleCommand({"render", "--help"}).out;
    for (const Parameter& row : parameters())
        CHECK(mentions(help, "  " + std::string(row.key) + " "));
    CHECK(auricleCommand({}).status == 2);
}
