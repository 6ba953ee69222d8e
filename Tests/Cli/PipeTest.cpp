// `-` as the input or the output of a command.
#include "Cli/Command.h"
#include "Reverb/Playing.h"
#include "Room/Audio/Sounds.h"
#include "Room/Refusal.h"

#include <csignal>

using namespace auricle;
using namespace auricle::test;

namespace {

struct Shell {
    Scratch scratch;
    std::string room = saveAudio(scratch / "room.wav", distinctChannels(4, 2000));

    /// In the scratch folder, where `render` is the command with the room.
    [[nodiscard]] Outcome operator()(const std::string& script) const {
        return run(
            {"bash", "-c",
             R"(set -o pipefail; cd "$1"; render() { "$0" render --quiet --room room.wav --set gain=-20 "$@"; }; )" +
                 script,
             AURICLE_COMMAND, scratch.path().string()});
    }

    [[nodiscard]] Outcome pipeIn(const std::string& bytes) const {
        writeBytes(scratch / "piped", bytes);
        return (*this)("render - out.wav < <(cat piped)");
    }

    [[nodiscard]] Channels load(const std::string& name) const { return loadAudio(scratch / name).channels; }
};

} // namespace

TEST_CASE("A WAV on standard input renders as the file does, whether or not it states its length") {
    const Shell shell;
    // The longest fills the renderer's chunks exactly.
    const auto [channels, frames, format] =
        GENERATE(table<std::size_t, std::size_t, int>({{1, 1, SF_FORMAT_WAV | SF_FORMAT_PCM_24},
                                                       {6, 3001, SF_FORMAT_WAVEX | SF_FORMAT_FLOAT},
                                                       {2, 3000, SF_FORMAT_RF64 | SF_FORMAT_PCM_32},
                                                       {2, 262144, wav16}}));
    const std::string wav = encoded(distinctChannels(channels, frames), format);
    writeBytes(shell.scratch / "in.wav", wav);
    REQUIRE(shell("render in.wav file.wav").status == 0);
    const std::string tags = riffChunk("LIST", "INFO" + riffChunk("ICMT", std::string(300, 'x')));
    for (const std::string& bytes :
         {wav, wav + tags, claiming(wav, 0xFFFFFFFF), claiming(wav, 0), claiming(wav, 0x7FFF0000) + tags}) {
        const Outcome outcome = shell.pipeIn(bytes);
        CAPTURE(channels, bytes.size(), outcome.err);
        REQUIRE((outcome.status == 0 && outcome.err.empty()));
        CHECK((shell.load("out.wav") == shell.load("file.wav")));
    }
}

TEST_CASE("Standard output gets the WAV that a file would, tags and mask having come through a pipe") {
    const Shell shell;
    std::string wav =
        encoded(distinctChannels(3, 3000), SF_FORMAT_WAVEX | SF_FORMAT_PCM_16).replace(40, 4, little(0x103));
    wav.insert(wav.find("data"),
               riffChunk("LIST", "INFO" + riffChunk("INAM", "Tone") + riffChunk("IPRT", "3")));
    writeBytes(shell.scratch / "in.wav", claiming(wav, 0xFFFFFFFF));
    for (const std::string bits : {"16", "24", "32"}) {
        REQUIRE(shell("b='--bits " + bits +
                      "'; render in.wav file.wav $b && render in.wav - $b | cat > known.wav && "
                      "cat in.wav | render - - $b | cat > unknown.wav")
                    .status == 0);
        for (const char* name : {"file.wav", "known.wav", "unknown.wav"}) {
            CAPTURE(bits, name);
            CHECK((shell.load(name) == shell.load("file.wav")));
            CHECK((AudioReader(shell.scratch / name).tags() == Tags{.title = "Tone", .track = "3"}));
        }
        const std::string known = readBytes(shell.scratch / "known.wav");
        CHECK(known.substr(4, 4) == little(known.size() - 8));
    }
    for (const std::string command : {"export room.wav", "sweep --seconds 1"}) {
        REQUIRE(shell("c='" + command + R"('; "$0" $c file.wav && "$0" $c - | cat > piped.wav)").status == 0);
        CHECK((shell.load("piped.wav") == shell.load("file.wav")));
        CHECK(AudioReader(shell.scratch / "piped.wav").comment() ==
              AudioReader(shell.scratch / "file.wav").comment());
    }
}

TEST_CASE("Bad standard input is refused with the cause, and an earlier output survives") {
    const Shell shell;
    writeBytes(shell.scratch / "out.wav", "earlier");
    const std::string wav = encoded(distinctChannels(2), wav16);
    for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "empty"},
             {wav.substr(0, 30), "truncated"},
             {claiming(wav, 0).substr(0, 44), "no audio"},
             {wav.substr(0, 1000), "truncated"},
             {claiming(wav, 0xFFFFFFFF).substr(0, 1001), "inside a frame"},
             {wav.substr(0, 36) + "JUNK" + little(100'000'000), "limit of 64 MB"},
             {encoded(distinctChannels(2), SF_FORMAT_WAV | SF_FORMAT_MS_ADPCM), "plain integers or floats"},
             {encoded(distinctChannels(2), flac16), "only WAV"},
             {encoded(distinctChannels(9), wav16), "9 channels"},
             {big(28) + "ftypM4A ", "M4A"}}) {
        const Outcome outcome = shell.pipeIn(bytes);
        CAPTURE(outcome.err, cause);
        CHECK((outcome.status == 1 && mentions(outcome.err, "standard input: ") &&
               mentions(outcome.err, cause)));
        CHECK(readBytes(shell.scratch / "out.wav") == "earlier");
    }
    CHECK(mentions(shell("render - --out-dir wet").err, "standard input has no name"));
    CHECK(mentions(shell.pipeIn(claiming(wav, 400)).err, "warning: standard input: after the audio"));
    CHECK(mentions(shell("render room.wav - >&-").err, "standard output: cannot write"));
}

TEST_CASE("A pipe that has stalled does not hold up an interrupt") {
    const Shell shell;
    writeBytes(shell.scratch / "in.wav", claiming(encoded(distinctChannels(2), wav16), 0xFFFFFFFF));
    const Outcome outcome =
        shell(R"(mkfifo fifo; exec 3<>fifo; cat in.wav >&3; "$0" render - out.wav <fifo 3>&- &
        for i in {1..500}; do ls -A | grep -q part && break; sleep 0.01; done; kill $!; wait $!; echo $? $(ls -A))");
    CHECK(outcome.out == std::to_string(128 + SIGTERM) + " fifo in.wav room.wav\n");
}

TEST_CASE("Memory does not grow with the length of a pipe") {
    const Shell shell;
    writeBytes(shell.scratch / "header", claiming(encoded({{0.0f}}, wav16), 0xFFFFFFFF).substr(0, 44));
    const auto peakBytesFor = [&](std::size_t frames) {
        const Outcome outcome = shell("{ cat header; head -c " + std::to_string(2 * frames) +
                                      " /dev/zero; } | render - - | wc -c");
        REQUIRE(outcome.status == 0);
        CHECK(std::stoul(outcome.out) > 8 * frames);
        return outcome.peakBytes;
    };
    const std::size_t brief = peakBytesFor(500'000);
    CHECK(peakBytesFor(16'000'000) < brief + 8'000'000);
}
