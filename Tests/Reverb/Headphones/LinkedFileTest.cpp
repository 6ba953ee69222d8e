// Include and Convolution.
#include "Reverb/Headphones/Gains.h"
#include "Room/Fixtures.h"
#include "Room/Refusal.h"
#include "Support/TestFiles.h"

using namespace auricle;
using namespace auricle::test;

namespace {

HeadphoneFilter openText(const Scratch& scratch, const std::string& text) {
    writeBytes(scratch / "config.txt", text);
    return HeadphoneFilter::open(scratch / "config.txt");
}

} // namespace

TEST_CASE("Include starts at the including file, inherits its channels and gives them back") {
    const Scratch scratch;
    std::filesystem::create_directory(scratch / "Sub folder");
    writeBytes(scratch / "Sub folder/Öl.txt", "Preamp: -1 dB\nInclude: b.txt\nChannel: L\nPreamp: -2 dB");
    writeBytes(scratch / "Sub folder/b.txt", "Preamp: -4 dB\nEval: x=1");
    writeBytes(scratch / "b.txt", "Preamp: -30 dB");
    writeBytes(scratch / "empty.txt", "");
    for (const std::string path : {"Sub folder/Öl.txt", "SUB FOLDER\\Öl.TXT", "\"Sub folder\\\xD6l.txt\"",
                                   "C:\\Program Files\\EqualizerAPO\\config\\Sub folder\\Öl.txt"}) {
        CAPTURE(path);
        const HeadphoneFilter filter =
            openText(scratch, "Channel: R\nInclude: " + path + "\nInclude: empty.txt\nPreamp: -8 dB");
        CHECK(gainDb(filter, 1000.0, leftEar) == Approx(-2.0).margin(0.01));
        CHECK(gainDb(filter, 1000.0, rightEar) == Approx(-13.0).margin(0.01));
        CHECK(mentions(warningsOf(filter), "line 2 of b.txt: skipped"));
        CHECK(mentions(warningsOf(filter), "for Windows") == path.starts_with("C:"));
    }
}

TEST_CASE("Convolutions follow each other, and the chosen ears take a file's channels in turn") {
    const Scratch scratch;
    const Channels taps = distinctChannels(3);
    saveAudio(scratch / "two.wav", {taps[0], taps[1]});
    saveAudio(scratch / "other.wav", {taps[2], taps[0]});
    const Room room =
        openText(scratch, "Convolution: two.wav\nChannel: R\nConvolution: other.wav").response(48000.0);
    CHECK(room.sources()[0].ears[leftEar].front() == taps[0].front());
    CHECK(errorDb(room.sources()[0].ears[leftEar], taps[0]) < -120.0);
    CHECK(errorDb(room.sources()[0].ears[rightEar], convolve(taps[1], taps[2])) < -120.0);

    saveAudio(scratch / "mono.wav", {taps[0]}, 0, 44100);
    const HeadphoneFilter filter =
        openText(scratch, "Filter: ON PK Fc 1000 Hz Gain -6 dB Q 1\nConvolution: mono.wav");
    CHECK(gainDb(filter, 1000.0, rightEar, 96000.0) ==
          Approx(gainDbAt(taps[0], 1000.0, 44100.0) - 6.0).margin(0.1));
}

TEST_CASE("The contents hold all that was included and convolved") {
    const HeadphoneFilter opened = [] {
        const Scratch scratch;
        saveAudio(scratch / "a.wav", distinctChannels(2));
        writeBytes(scratch / "a.txt", "Convolution: a.wav\nInclude: b.txt");
        writeBytes(scratch / "b.txt", "GraphicEQ: 100 0; 1000 -3\nVSTPlugin: x");
        return openText(scratch, "Include: a.txt\nChannel: L\nInclude: b.txt");
    }();
    const HeadphoneFilter restored("elsewhere.txt", opened.contents());
    CHECK(restored.response(44100.0) == opened.response(44100.0));
    CHECK(restored.warnings() == opened.warnings());

    LinkedSettings damaged = std::get<LinkedSettings>(opened.contents());
    damaged.convolved[0].channels.clear();
    checkFails("stored", "1 or 2 channels", [&] { HeadphoneFilter("stored", damaged); });
    damaged.included.clear();
    checkFails("stored", "was not stored", [&] { HeadphoneFilter("stored", damaged); });
}

TEST_CASE("Text from memory never reads a file") {
    const Scratch scratch;
    writeBytes(scratch / "a.txt", "Preamp: -3 dB");
    const auto name = scratch / "config.txt";
    checkFails(name, "not at hand", [&] { HeadphoneFilter(name.string(), "Include: a.txt"); });
}

TEST_CASE("Links that fail or pass a limit are refused with their line") {
    const Scratch scratch;
    const auto check = [&](const std::string& line, int times, const std::string& cause) {
        std::string text;
        for (int i = 0; i < times; ++i)
            text += line + "\n";
        checkFails(scratch / "config.txt", cause, [&] { return openText(scratch, text); });
    };
    writeBytes(scratch / "bad.txt", "\n\nPreamp: loud");
    writeBytes(scratch / "small.txt", "Preamp: 0 dB");
    writeBytes(scratch / "large.txt", std::string(900'000, '#'));
    saveAudio(scratch / "short.wav", {{1.0f}});
    saveAudio(scratch / "long.wav", {noise(248000, 1)}, 0, 8000); // 31 s.
    saveAudio(scratch / "four.wav", distinctChannels(4));
    check("Include: missing.txt", 1, "missing.txt: cannot be read");
    check("Include:", 1, "line 1: a file's name");
    check("Include: .", 1, "a folder");
    check("Include: bad.txt", 1, "line 3 of bad.txt: Preamp cannot be");
    check("Include: config.txt", 1, "more than 8 levels");
    check("Include: small.txt", 101, "line 101: more than 100 included files");
    check("Include: large.txt", 5, "line 5: more than 4000000 bytes");
    check("Convolution: missing.wav", 1, "missing.wav: no such file");
    check("Convolution: four.wav", 1, "1 or 2 channels");
    check("Convolution: short.wav", 9, "line 9: more than 8 convolutions");
    check("Convolution: long.wav", 2, "line 2: the convolutions last more than 60 s");
}
