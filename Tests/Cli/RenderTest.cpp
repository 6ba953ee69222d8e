// `auricle render` on one file.
#include "Base/Samples.h"
#include "Cli/Command.h"
#include "Reverb/Playing.h"
#include "Room/Ambisonic/Fields.h"
#include "Room/Audio/Sounds.h"
#include "Room/Head/Sphere.h"
#include "Room/Refusal.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

#include <csignal>

#include <sndfile.hh>

using namespace auricle;
using namespace auricle::test;

namespace {

struct Files {
    Scratch scratch;
    Channels dry = noiseInput(2, 3000);
    Channels paths = distinctChannels(4, 2000);
    std::string in = saveAudio(scratch / "in.wav", dry);
    std::string room = saveAudio(scratch / "room.wav", paths);
    std::string out = (scratch / "out.wav").string();

    [[nodiscard]] Outcome render(std::vector<std::string> options) const {
        options.insert(options.begin(), {"render", in, out, "--room", room});
        return auricleCommand(std::move(options));
    }

    [[nodiscard]] std::ptrdiff_t count() const {
        return std::distance(std::filesystem::directory_iterator(scratch.path()), {});
    }
};

/// One ear of true stereo. A mono input feeds both loudspeakers.
std::vector<double> expectedEar(const Channels& input, const Channels& room, std::size_t ear) {
    std::vector<double> sum = convolve(input.front(), room[ear]);
    const std::vector<double> other = convolve(input.back(), room[2 + ear]);
    std::transform(sum.begin(), sum.end(), other.begin(), sum.begin(), std::plus<>());
    return sum;
}

} // namespace

TEST_CASE("A raw render is the whole plain convolution, in any block size") {
    const Files files;
    std::vector<std::string> options =
        GENERATE(std::vector<std::string>{}, std::vector<std::string>{"--block", "1"},
                 std::vector<std::string>{"--block", "441"}, std::vector<std::string>{"--block", "200000"});
    options.insert(options.end(), {"--raw", "--quiet"});
    const Outcome outcome = files.render(options);
    REQUIRE(outcome.status == 0);
    CHECK_FALSE(mentions(outcome.err, "room.wav"));
    const Audio audio = loadAudio(files.out);
    CHECK((audio.format & SF_FORMAT_SUBMASK) == SF_FORMAT_FLOAT);
    REQUIRE(audio.channels.size() == 2);
    CHECK(audio.channels[0].size() == 3000 + 2000 - 1);
    for (std::size_t ear = 0; ear < earCount; ++ear)
        CHECK(errorDb(audio.channels[ear], expectedEar(files.dry, files.paths, ear)) < -120.0);
}

TEST_CASE("Noise through a response of six seconds is within -120 dB of double precision") {
    Files files;
    Channels hall;
    for (std::uint32_t path = 0; path < 4; ++path)
        hall.push_back(decayingNoise(288000, 288000.0, 10 + path));
    files.room = saveAudio(files.scratch / "hall.wav", hall);
    const std::vector<double> expected = expectedEar(files.dry, hall, rightEar);
    for (const auto& options : std::vector<std::vector<std::string>>{{"--raw"}, {"--raw", "--block", "64"}}) {
        REQUIRE(files.render(options).status == 0);
        const std::vector<float> ear = loadAudio(files.out).channels[rightEar];
        CHECK(ear.size() == expected.size());
        CHECK(errorDb(ear, expected) < -120.0);
    }
}

TEST_CASE("Singing through Aula Carolina is within -120 dB of double precision") {
    NEEDS_RECORDINGS();
    Files files;
    const Audio voice = loadAudio(recording("dry/singing.wav"));
    files.room = recording("rooms/air_aula_carolina_3m_pm45_4ch.wav").string();
    const Audio hall = loadAudio(files.room);
    files.in = saveAudio(files.scratch / "voice.wav", voice.channels, 0, hall.sampleRate);
    const std::vector<double> expected = expectedEar(voice.channels, hall.channels, rightEar);
    for (const auto& options : std::vector<std::vector<std::string>>{{"--raw"}, {"--raw", "--block", "64"}}) {
        REQUIRE(files.render(options).status == 0);
        const std::vector<float> ear = loadAudio(files.out).channels[rightEar];
        CHECK(ear.size() == expected.size());
        CHECK(errorDb(ear, expected) < -120.0);
    }
}

TEST_CASE("The fast and the real-time path agree with every stage in use") {
    Files files;
    files.room = "studio";
    files.in = saveAudio(files.scratch / "surround.wav", noiseInput(6, 3000), 0, 44100);
    writeBytes(files.scratch / "eq.txt", "Filter: ON PK Fc 3000 Hz Gain -4 dB Q 1");
    writeBytes(files.scratch / "my.preset",
               "\xEF\xBB\xBFmix = 60 %\r\nyaw = 25\r\ngain = 9\r\nheadphones = eq.txt\r\n");
    REQUIRE(files.render({"--preset", (files.scratch / "my.preset").string(), "--set", "gain=-3"}).status ==
            0);
    const Audio fast = loadAudio(files.out);
    CHECK(fast.sampleRate == 44100);
    REQUIRE(files
                .render({"--block", "48", "--set", "mix=60", "--set", "yaw=25", "--set", "gain=-3",
                         "--headphones", (files.scratch / "eq.txt").string()})
                .status == 0);
    CHECK(loadAudio(files.out).channels[0].size() == fast.channels[0].size());
    CHECK(worstErrorDb(loadAudio(files.out).channels, fast.channels) < -120.0);
}

TEST_CASE("A WAV file's channel mask decides where its channels play") {
    Files files;
    const Channels room = distinctChannels(14);
    files.room = saveAudio(files.scratch / "hesuvi.wav", room);
    {
        SndfileHandle in(files.in, SFM_WRITE, SF_FORMAT_WAVEX | SF_FORMAT_FLOAT, 6, 48000);
        std::array map{SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_RIGHT,     SF_CHANNEL_MAP_CENTER,
                       SF_CHANNEL_MAP_LFE,  SF_CHANNEL_MAP_SIDE_LEFT, SF_CHANNEL_MAP_SIDE_RIGHT};
        in.command(SFC_SET_CHANNEL_MAP_INFO, map.data(), sizeof map);
        in.writef(interleaved(impulse(6, 4, 1)).data(), 1);
    }
    REQUIRE(files.render({"--raw"}).status == 0);
    CHECK(worstErrorDb(loadAudio(files.out).channels, {room[2], room[3]}) < -120.0);
}

TEST_CASE("The output's name picks its format, and integer output warns that it clips") {
    Files files;
    files.out = (files.scratch / "out.FLAC").string();
    const Outcome loud = files.render({"--set", "gain=24"});
    CHECK(loud.status == 0);
    CHECK(loadAudio(files.out).format == (SF_FORMAT_FLAC | SF_FORMAT_PCM_24));
    REQUIRE(mentions(loud.err, "out.FLAC clips from"));

    const std::size_t advice = loud.err.find("gain=");
    const Outcome advised = files.render(
        {"--set", loud.err.substr(advice, loud.err.find(' ', advice) - advice), "--bits", "16", "--quiet"});
    CHECK(advised.err.empty());
    CHECK(loadAudio(files.out).format == (SF_FORMAT_FLAC | SF_FORMAT_PCM_16));

    files.out = (files.scratch / "out.aiff").string();
    CHECK(files.render({}).status == 0);
    CHECK(loadAudio(files.out).format == (SF_FORMAT_AIFF | SF_FORMAT_FLOAT));
}

TEST_CASE("Output over full scale is told in every format, with the gain that just fits") {
    Files files;
    files.out = (files.scratch / GENERATE("out.wav", "out.ogg", "out.caf")).string();
    const Outcome loud = files.render({"--set", "gain=20"});
    CHECK(loud.status == 0);
    REQUIRE(mentions(loud.err, "is over full scale"));

    const std::size_t advice = loud.err.find("gain=");
    files.out = (files.scratch / "fitted.wav").string();
    CHECK(files.render({"--set", loud.err.substr(advice, loud.err.find('\n', advice) - advice), "--quiet"})
              .err.empty());
    const Channels ears = loadAudio(files.out).channels;
    CHECK(std::isfinite(energyDb(ears[0]) + energyDb(ears[1])));
    CHECK(std::max(peakOf(ears[0]), peakOf(ears[1])) == Approx(0.994).margin(0.006));
}

TEST_CASE("A control that cannot act is told, and so is a Clean that stands down") {
    Files files;
    const auto said = [&](const std::string& assignment) {
        return files.render({"--set", "gain=-20", "--set", assignment, "--quiet"}).err;
    };
    CHECK(mentions(said("decay=50"), "room.wav: decay has no effect: there is no reverberation"));
    CHECK(mentions(said("yaw=30"), "yaw has no effect: fixed by the recording"));
    CHECK(mentions(said("late=-6"), "late has no effect"));
    CHECK(mentions(said("length=5000"), "length has no effect"));
    CHECK(said("early=-6").empty());

    files.room = saveAudio(files.scratch / "wash.wav", {noise(24000, 1)});
    CHECK(mentions(said("decay=50"), "decay has no effect: the tail does not decay"));
    CHECK(mentions(said("low=1"), "note: " + files.room + ": Clean left the tail alone"));
    CHECK(said("clean=off").empty());
    files.room = "studio";
    CHECK(said("decay=50").empty());
}

TEST_CASE("A bad input or room is named with its cause, and an earlier output survives") {
    Files files;
    writeBytes(files.out, "earlier");
    const std::string whole = readBytes(files.in);
    std::string& victim = GENERATE(true, false) ? files.in : files.room;
    for (const auto& [bytes, cause] :
         std::vector<std::pair<std::string, std::string>>{{"", "empty"},
                                                          {whole.substr(0, whole.size() / 2), "truncated"},
                                                          {std::string(300, 'x'), "audio"},
                                                          {"missing", "o such file"}}) {
        writeBytes(victim, bytes);
        if (bytes == "missing")
            std::filesystem::remove(victim);
        const auto before = files.count();
        const Outcome outcome = files.render({});
        CAPTURE(outcome.err, cause);
        CHECK(outcome.status == 1);
        CHECK((mentions(outcome.err, victim + ": ") && mentions(outcome.err, cause)));
        CHECK(readBytes(files.out) == "earlier");
        CHECK(files.count() == before);
    }
}

TEST_CASE("Mistakes on the command line are explained, and write nothing") {
    Files files;
    const auto refuses = [&](const std::vector<std::string>& options, const std::string& cause) {
        const auto before = files.count();
        const Outcome outcome = files.render(options);
        CAPTURE(outcome.err);
        CHECK((outcome.status != 0 && mentions(outcome.err, cause)));
        CHECK(files.count() == before);
    };
    refuses({"--set", "mix=200"}, "0 to 100 %");
    refuses({"--block", "0"}, "--block");
    refuses({"third.wav"}, "--out-dir");
    refuses({"--mix", "50"}, "Usage: auricle render");
    refuses({"--preset", "vocal"}, "vocal-hall-send");
    files.out = saveAudio(files.scratch / "headphones.wav", noiseInput(2, 10));
    refuses({"--headphones", files.out}, "would replace an input");
    files.out = (files.scratch / "out.mp4").string();
    refuses({}, "out.mp4: ");
    files.out = (files.scratch / "no/such/out.wav").string();
    refuses({}, "out.wav: ");
    files.out = files.in;
    refuses({}, "would replace an input");
    files.out = (files.scratch / "out.wav").string();
    files.in = saveAudio(files.scratch / "wide.wav", noiseInput(9, 10));
    refuses({}, "wide.wav: it has 9 channels");
}

TEST_CASE("An unknown command is answered with the list of commands, and analyze has both spellings") {
    const Outcome unknown = auricleCommand({"rendre"});
    CHECK((unknown.status != 0 && mentions(unknown.err, "rendre") && mentions(unknown.err, "presets")));
    const Outcome british = auricleCommand({"analyse", "studio"});
    CHECK((british.status == 0 && british.out == auricleCommand({"analyze", "studio"}).out));
}

TEST_CASE("A full disk or an interrupt leaves no file behind") {
    Files files;
    files.in = saveAudio(files.scratch / "in.wav", noiseInput(2, 2'000'000));
    const std::string render = R"("$0" render "$1" "$2" --room "$3")";
    const auto inShell = [&](const std::string& script) {
        return run({"bash", "-c", script, AURICLE_COMMAND, files.in, files.out, files.room,
                    files.scratch.path().string()});
    };
    const Outcome full = inShell("ulimit -f 100; " + render);
    CHECK((full.status == 1 && mentions(full.err, "out.wav: ")));
    const Outcome ended = inShell(
        render +
        R"( --block 1 & while (($(ls -A "$4" | wc -l) < 3)); do sleep 0.005; done; kill $!; wait $!)");
    CHECK(ended.status == 128 + SIGTERM);
    CHECK(files.count() == 2);
}

TEST_CASE("Memory does not grow with the input's length") {
    Files files;
    const auto peakBytesFor = [&](std::size_t frames) {
        {
            // In pieces, since a child process starts out as large as its parent.
            SndfileHandle in(files.in, SFM_WRITE, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1, 48000);
            for (std::size_t done = 0; done < frames; done += 1000)
                in.write(files.dry[0].data(), 1000);
        }
        const Outcome outcome = files.render({});
        REQUIRE(outcome.status == 0);
        return outcome.peakBytes;
    };
    const std::size_t brief = peakBytesFor(500'000);
    CHECK(peakBytesFor(8'000'000) < brief + 8'000'000);
}

TEST_CASE("A terminal gets a progress bar") {
    SKIP_UNLESS(mentions(run({"script", "--version"}).out, "util-linux"), "util-linux's script");
    const Files files;
    const Outcome outcome =
        run({"script", "-qec", std::string("'" AURICLE_COMMAND "' render ") + files.in + " " + files.out,
             "/dev/null"});
    CHECK(outcome.status == 0);
    CHECK(mentions(outcome.out, "#] 100%"));
}

TEST_CASE("Render and export say in one line how the room was read, unless they are quiet") {
    const Files files;
    const std::string line = "auricle: " + files.room + ": 4 channels as true stereo (LL, LR, RL, RR)\n";
    const std::string other = saveAudio(files.scratch / "other.wav", files.dry);
    for (std::vector<std::string> command :
         {std::vector<std::string>{"render", files.in, files.out, "--room", files.room, "--set", "gain=-20"},
          {"export", files.room, files.out}}) {
        CHECK(auricleCommand(command).err == line);
        command.emplace_back("--quiet");
        CHECK(auricleCommand(command).err.empty());
        command.insert(command.end(), {"--set", "yaw=30"});
        CHECK(mentions(auricleCommand(command).err, "warning: "));
    }
    const std::string folder = files.scratch / "wet";
    CHECK(auricleCommand(
              {"render", files.in, other, "--out-dir", folder, "--room", files.room, "--set", "gain=-20"})
              .err == line + "auricle: wrote 2 files to " + folder + "\n");
}

TEST_CASE("A plate keeps left and right apart and says why, but with --raw it is two ears and a warning") {
    Files files;
    saveAudio(files.room, {decayingNoise(40000, 60000.0, 1), decayingNoise(40000, 60000.0, 2)});
    saveAudio(files.in, impulse(2, 0, 100));
    CHECK(mentions(files.render({}).err, "does not sound like a head; set layout=binaural"));
    CHECK(peakOf(loadAudio(files.out).channels[rightEar]) == 0.0f);

    const std::string err = files.render({"--raw", "--quiet"}).err;
    CHECK((mentions(err, "warning: ") && mentions(err, "layout=stereo")));
    CHECK(peakOf(loadAudio(files.out).channels[rightEar]) > 0.1f);
}

TEST_CASE("A sound field's direct sound comes through the head that --head names") {
    Files files;
    const std::string head = Sphere({.rightGain = 0.7}).sofa(spiral(150)).save(files.scratch / "me.sofa");
    const Direction source{50.0, 10.0};
    saveAudio(files.room,
              Hall{.convention = Ambisonics::ambix, .source = source, .decaySeconds = 0.0}.channels());
    saveAudio(files.in, impulse(1, 0, 10));
    const std::vector<std::string> options{"--raw", "--head", head, "--set", "ambisonics=ambix"};
    CHECK(mentions(files.render(options).err, "heard through " + head));
    const Channels rendered = loadAudio(files.out).channels;
    CueErrors errors;
    errors.add(cuesOf({rendered[leftEar], rendered[rightEar]}), cuesOf(Head::open(head).at(source)));
    CHECK(errors.delayMicroseconds < 10.0);
    CHECK(errors.levelDb < 0.2);

    std::vector<std::string> command{"export", files.room, files.out, "--channels", "2"};
    command.insert(command.end(), options.begin(), options.end());
    REQUIRE(auricleCommand(command).status == 0);
    CHECK(worstErrorDb(loadAudio(files.out).channels, rendered) < -100.0);
    CHECK(mentions(auricleCommand({"analyze", "studio", "--head", head}).out, "through " + head));

    CHECK(mentions(files.render({"--head", head, "--set", "ambisonics=off"}).err, "the head has no effect"));
    const Outcome refused = files.render({"--head", files.in});
    CHECK((refused.status != 0 && mentions(refused.err, files.in)));
}

TEST_CASE("What was left out of a room's file or of equaliser settings is told, even when quiet") {
    const Files files;
    writeBytes(files.room, readBytes(files.room) + readBytes(files.room));
    const std::string settings = files.scratch / "eq.txt";
    writeBytes(settings, "Preamp: -20 dB\nVSTPlugin: Library x.dll");
    const std::string err = files.render({"--quiet", "--headphones", settings}).err;
    CHECK((mentions(err, "warning: " + files.room) && mentions(err, "were left out")));
    CHECK(mentions(err, "warning: " + settings + ": line 2"));
}

TEST_CASE("Title, artist, album and track carry over to the output") {
    Files files;
    const std::map<int, std::string> tags{
        {SF_STR_TITLE, "Säle"}, {SF_STR_ARTIST, "Åsa"}, {SF_STR_ALBUM, "Rooms"}, {SF_STR_TRACKNUMBER, "3"}};
    {
        SndfileHandle in(files.in, SFM_WRITE, GENERATE(flac16, vorbis, opus, caf16), 2, 48000);
        for (const auto& [id, text] : tags)
            in.setString(id, text.c_str());
        in.writef(interleaved(files.dry).data(), 3000);
    }
    for (const char* name : {"out.wav", "out.flac"}) {
        files.out = files.scratch / name;
        REQUIRE(files.render({}).status == 0);
        const SndfileHandle out(files.out);
        for (const auto& [id, text] : tags) {
            REQUIRE(out.getString(id) != nullptr);
            CHECK(out.getString(id) == text);
        }
    }
}

TEST_CASE("No decoder prints its own complaints, and what is left out of a sound is told") {
    Files files;
    std::string utf16 = "\xFF\xFE";
    for (int line = 0; line < 30; ++line)
        for (const char letter : std::string("Preamp: -1 dB\r\n"))
            utf16.append({letter, '\0'});
    const std::string mpeg = encoded(distinctChannels(2, 20000), mp3);
    for (const auto& [bytes, words] : {std::pair{utf16, "not an audio file"},
                                       {id3Tag({}) + utf16, "not an audio file"},
                                       {mpeg + utf16, "warning: "}}) {
        writeBytes(files.in, bytes);
        const std::string said = files.render({"--quiet", "--set", "gain=-20"}).err;
        CAPTURE(said);
        CHECK((std::ranges::count(said, '\n') == 1 && mentions(said, words) && mentions(said, files.in)));
    }
    writeBytes(files.scratch / "eq.txt", utf16);
    writeBytes(files.in, mpeg);
    CHECK(files.render({"--quiet", "--headphones", files.scratch / "eq.txt"}).err.empty());
}
