// A sound is read to its end, or else the reader says what it left out.
#include "Room/Audio/Sounds.h"
#include "Room/Refusal.h"
#include "Support/TestSignals.h"

#include <fstream>

#include <sndfile.hh>

using namespace auricle;
using namespace auricle::test;

namespace {

constexpr std::size_t mp3Frames = 1152; ///< In each frame of the codec.

/// Noise and then a tone, so that a variable bit rate starts high and falls.
Channels music(std::size_t frames, std::size_t count = 2, double hz = 440.0) {
    Channels channels;
    for (std::uint32_t channel = 1; channel <= count; ++channel) {
        std::vector<float>& samples = channels.emplace_back(sine(frames, hz * channel, 48000.0));
        std::ranges::copy(noise(frames / 10, channel), samples.begin());
        for (float& sample : samples)
            sample *= 0.25f;
    }
    return channels;
}

/// By libsndfile alone, which is right for one stream that states its length.
std::vector<float> reference(const std::string& bytes) {
    const Scratch scratch;
    writeBytes(scratch / "sound", bytes);
    SndfileHandle file((scratch / "sound").string());
    std::vector<float> samples(static_cast<std::size_t>(file.frames() * file.channels()));
    file.readf(samples.data(), file.frames());
    return samples;
}

void checkReads(const std::string& bytes, const std::vector<float>& expected) {
    AudioReader reader = readerOf(bytes);
    CHECK(reader.frames() * reader.channels() == expected.size());
    CHECK(errorDb(readRest(reader), expected) < -100.0);
    CHECK(reader.warnings().empty());
}

void checkRefuses(const std::string& bytes, const std::string& cause) {
    const Scratch scratch;
    writeBytes(scratch / "sound", bytes);
    checkFails(scratch / "sound", cause, [&] { readAll(scratch / "sound"); });
}

void checkSeeks(const std::string& bytes, double boundDb) {
    AudioReader reader = readerOf(bytes);
    const std::vector<float> all = readRest(reader);
    for (const std::uint64_t tenth : {7U, 0U, 9U, 1U, 5U, 3U}) {
        const std::uint64_t frame = reader.frames() * tenth / 10;
        CAPTURE(frame);
        reader.seek(frame);
        CHECK(errorDb(readRest(reader), std::span(all).subspan(frame * reader.channels())) < boundDb);
    }
}

/// Without the first frame, in which the encoder states the length. At 48 kHz and 128 kbit/s it has 384
/// bytes.
std::string withoutXing(const std::string& bytes) {
    REQUIRE(bytes.substr(36, 4) == "Xing");
    REQUIRE(bytes.substr(384, 2) == "\xFF\xFB");
    return bytes.substr(384);
}

std::vector<std::string> pagesOf(const std::string& ogg) {
    std::vector<std::string> pages;
    for (std::size_t start = 0; start < ogg.size(); start += pages.back().size())
        pages.push_back(ogg.substr(start, ogg.find("OggS", start + 1) - start));
    return pages;
}

/// With the positions from a page on moved, and the checksums mended.
std::string shifted(const std::string& ogg, std::size_t firstPage, std::int64_t frames) {
    std::string result;
    std::size_t index = 0;
    for (std::string page : pagesOf(ogg)) {
        std::uint64_t position = 0;
        for (std::size_t byte = 13; byte >= 6; --byte)
            position = position << 8U | static_cast<unsigned char>(page[byte]);
        if (index++ >= firstPage)
            poke(page, 6, position + static_cast<std::uint64_t>(frames), 8);
        poke(page, 22, 0);
        std::uint32_t crc = 0;
        for (const char byte : page) {
            crc ^= std::uint32_t{static_cast<unsigned char>(byte)} << 24U;
            for (int bit = 0; bit < 8; ++bit)
                crc = crc << 1U ^ (crc >> 31U) * 0x04C11DB7U;
        }
        poke(page, 22, crc);
        result += page;
    }
    return result;
}

} // namespace

TEST_CASE("An MP3 of variable bit rate is read whole without a header that states its length") {
    const std::string whole = encoded(music(96000), mp3);
    checkReads(whole, reference(whole));

    // Nothing then tells of the 1105 frames by which encoder and decoder delay the sound.
    constexpr std::size_t delaySamples = std::size_t{2} * 1105;
    for (const std::string& before : {std::string(), id3Tag({{"TIT2", "\3Tone"}}) + std::string(100, '\0')}) {
        AudioReader reader = readerOf(before + withoutXing(whole));
        REQUIRE(reader.frames() == 85 * mp3Frames);
        CHECK(errorDb(std::span<const float>(readRest(reader)).subspan(delaySamples, 192000),
                      reference(whole)) < -100.0);
        CHECK(reader.warnings().empty());
    }
    checkSeeks(withoutXing(whole), -100.0);
}

TEST_CASE("An MP3 in free format or in a WAV is read whole") {
    // Silent frames of 500 bytes, a size that no listed bit rate gives.
    std::string frames;
    for (int frame = 0; frame < 20; ++frame)
        frames += "\xFF\xFB\x04" + std::string(497, '\0');
    AudioReader reader = readerOf(frames);
    CHECK(readRest(reader).size() == 20 * mp3Frames * 2);

    const std::string whole = encoded(music(20000), mp3);
    const std::string format = little(0x55, 2) + little(2, 2) + little(48000) + little(16000) + little(1);
    checkReads(riffChunk("RIFF", "WAVE" + riffChunk("fmt ", format) + riffChunk("data", whole)),
               reference(whole));
}

TEST_CASE("Joined and chained streams are all read, whatever their codecs and serial numbers") {
    const auto [first, second] =
        GENERATE(std::pair{vorbis, vorbis}, std::pair{opus, opus}, std::pair{vorbis, opus},
                 std::pair{mp3, mp3}, std::pair{flac16, flac16});
    CAPTURE(first, second);
    const std::string a = encoded(music(30000), first);
    const std::string b = encoded(music(20001, 2, 300.0), second);
    std::vector<float> expected;
    for (const std::string& part : {a, a, b})
        std::ranges::copy(reference(part), std::back_inserter(expected));
    const std::string tag = "TAG" + std::string(125, ' ');
    checkReads(a + a + tag + b + tag, expected);
    // After a seek, an Opus decoder only converges on the same samples. One frame off is over -28 dB.
    checkSeeks(a + a + b, second == opus ? -30.0 : -100.0);

    const std::string mono = encoded(music(9000, 1), second);
    expected.clear();
    for (const float sample : reference(mono))
        expected.insert(expected.end(), 2, sample);
    std::ranges::copy(reference(a), std::back_inserter(expected));
    checkReads(mono + a, expected);

    checkRefuses(encoded(music(9000), first == opus ? vorbis : first, 44100) + b,
                 "changes its format at 0.2 s");
    checkRefuses(a + b.substr(0, b.size() / 2), "truncated");
    // In MP3, the frame that is cut hides the next stream's header.
    if (const std::string cut = a.substr(0, a.size() * 7 / 8) + b; first == mp3)
        CHECK(readerOf(cut).warnings().size() == 1);
    else
        checkRefuses(cut, "truncated");
}

TEST_CASE("More streams than the limit are refused") {
    const std::string one = encoded(distinctChannels(1, 16), flac16);
    std::string many;
    for (int stream = 0; stream <= 10000; ++stream)
        many += one;
    checkRefuses(many, "limit of 10000");
}

TEST_CASE(
    "An MP3 that is cut or damaged is refused if it states its length, and otherwise brings a warning") {
    const std::string whole = encoded(music(96000), mp3);
    checkRefuses(whole.substr(0, whole.size() / 2), "truncated");

    const std::string bare = withoutXing(whole);
    for (const std::string& bytes :
         {bare.substr(0, bare.size() - 10), bare.substr(10), std::string(bare).insert(9000, 50, 'x')}) {
        AudioReader reader = readerOf(bytes);
        CHECK(readRest(reader).size() >= 84 * mp3Frames * 2);
        REQUIRE(reader.warnings().size() == 1);
        CHECK(mentions(reader.warnings()[0], "cut or damaged"));
    }
}

TEST_CASE("Ogg may have bytes between its pages or positions that are off, but may not lose a page") {
    const std::string whole = encoded({noise(100000, 1)}, vorbis);
    const std::vector<std::string> pages = pagesOf(whole);
    REQUIRE(pages.size() > 6);
    checkReads(std::string(whole).insert(whole.find(pages[2]), 700, '\0'), reference(whole));
    checkSeeks(whole, -100.0);
    const std::vector<float> all = reference(whole);
    checkReads(shifted(whole, 2, -3000), {all.begin() + 3000, all.end()});
    checkSeeks(shifted(whole, 2, -3000), -100.0);
    checkReads(shifted(whole, 2, 500'000), all);
    checkReads(shifted(whole, 4, -3000), all);
    for (const std::string& page : {pages[2], pages[4], pages.back()}) {
        checkRefuses(std::string(whole).erase(whole.find(page), page.size()), "damaged");
        checkRefuses(std::string(whole).replace(whole.find(page) + page.size() - 4, 4, "flaw"), "damaged");
    }

    const std::string speech = encoded({noise(200000, 1)}, opus);
    checkRefuses(shifted(speech, 3, -3000), "goes on past");
}

TEST_CASE("A WAV that was written to a pipe is whole, whichever size its writer put in") {
    const Channels channels = distinctChannels(2);
    const std::string plain = encoded(channels, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
    // SoX, LAME and opusdec, oggdec, arecord, GStreamer, and flac and mpg123.
    for (const std::uint64_t size : {0x7FFFEFFCU, 0x7FFFFFFFU, 0x7FFFFFD3U, 0x80000000U, 0x7FFF0000U, 0U}) {
        CAPTURE(size);
        const std::string piped = claiming(plain, size);
        checkReads(piped, interleaved(channels));
        checkReads(piped + riffChunk("LIST", "INFO"), interleaved(channels));
        checkRefuses(piped.substr(0, piped.size() - 2), "truncated");
    }
    checkRefuses(claiming(plain, 0x40000000), "truncated");

    const Channels odd = distinctChannels(1, 601);
    checkReads(claiming(encoded(odd, SF_FORMAT_WAV | SF_FORMAT_PCM_24), 0x7FFFEFFF), odd[0]);
}

TEST_CASE("AIFF, CAF, W64, RF64 and FLAC may have been written to a pipe too") {
    const Channels channels = distinctChannels(2, 10000);
    const auto check = [&](int format, const std::string& mark, std::size_t offset, const std::string& size) {
        CAPTURE(format);
        std::string bytes = encoded(channels, format);
        if (format == aiff16)
            bytes.replace(4, 4, big(0x7F000050));
        checkReads(bytes.replace(bytes.find(mark) + offset, size.size(), size), interleaved(channels));
        return bytes;
    };
    check(aiff16, "SSND", 4, big(0x7F000008));
    check(caf16, "data", 4, std::string(8, '\xFF'));
    check(SF_FORMAT_W64 | SF_FORMAT_PCM_16, "data", 16, little(0x7FFFFFFFFFFFFFFF, 8));
    check(SF_FORMAT_RF64 | SF_FORMAT_PCM_16, "ds64", 8, std::string(24, '\0'));
    check(flac16, "fLaC", 22, big(5000));
    const std::string flac = check(flac16, "fLaC", 22, big(0));
    checkSeeks(flac, -200.0);
    checkRefuses(flac.substr(0, flac.size() - 100), "truncated");
}

TEST_CASE("A WAV may go on past 4 GB, with a size that is unknown or has wrapped around") {
    constexpr std::uint64_t audioBytes = (std::uint64_t{1} << 32U) + 400;
    const Scratch scratch;
    for (const std::uint64_t size : {0x7FFFF000U, 400U}) {
        writeBytes(scratch / "long.wav", claiming(encoded({{0.0f}, {0.0f}}, wav16), size));
        std::fstream(scratch / "long.wav", std::ios::in | std::ios::out | std::ios::binary)
                .seekp(44 + audioBytes - 4)
            << little(0xC0004000);
        AudioReader reader(scratch / "long.wav");
        REQUIRE(reader.frames() == audioBytes / 4);
        reader.seek(reader.frames() - 1);
        CHECK(readRest(reader) == std::vector{0.5f, -0.5f});
    }
}

TEST_CASE("Audio past the size that a WAV claims brings a warning") {
    const std::string plain = encoded(distinctChannels(2), wav16);
    for (const std::string& bytes : {claiming(plain, 400), plain + plain}) {
        const AudioReader reader = readerOf(bytes);
        REQUIRE(reader.warnings().size() == 1);
        CHECK(mentions(reader.warnings()[0], "were left out"));
    }
    checkRefuses(encoded(distinctChannels(2), SF_FORMAT_AU | SF_FORMAT_PCM_16).substr(0, 1000), "truncated");
}

TEST_CASE("A format that is not read is named, with the pipe that would do") {
    const std::string rest(1000, '\1');
    std::string oggFlac = pagesOf(encoded(music(100), vorbis))[0];
    std::string ac3InWav = encoded(distinctChannels(2), wav16);
    for (const auto& [bytes, name] : std::vector<std::pair<std::string, std::string>>{
             {big(28) + "ftypM4A " + rest, "M4A"},
             {"\x0B\x77\x01\x7F\x34\x87" + rest, "is E-AC-3"},
             {"\x0B\x77\x01\x7F\x14\x43" + rest, "is AC-3"},
             {id3Tag({}) + "\xFF\xF1\x4C\x80" + rest, "AAC"},
             {"\x1A\x45\xDF\xA3" + rest, "WebM"},
             {oggFlac.replace(28, 5, "\177FLAC"), "FLAC in Ogg"},
             {ac3InWav.replace(20, 2, little(0x2000, 2)), "AC-3 in WAV"}}) {
        checkRefuses(bytes, name);
        checkRefuses(bytes, "sound' -c:a pcm_f32le -f wav - | auricle render - ");
    }
}

TEST_CASE("A MATLAB file is named as one") {
    const Scratch scratch;
    for (const std::string version : {"5.0", "7.3"}) {
        std::string header = "MATLAB " + version + " MAT-file, Platform: GLNXA64";
        header.resize(124, ' ');
        writeBytes(scratch / "hrir.sofa", header + big(0x0001494D) + std::string(384, '\0') + "\x89HDF");
        checkRefused(scratch / "hrir.sofa", "this is a MATLAB file");
    }
    writeBytes(scratch / "old.mat", little(0) + little(200) + little(2) + std::string(100, '\2'));
    checkRefused(scratch / "old.mat", "this is a MATLAB file");
    CHECK(readerOf(encoded(distinctChannels(2), SF_FORMAT_MAT5 | SF_FORMAT_FLOAT)).frames() == 600);
}

TEST_CASE("Sounds by ffmpeg and SoX that do not state their length are read whole") {
    NEEDS_RECORDINGS();
    CHECK(readAll(recording("faults/vbr-no-header.mp3")).size() / 2 == 481536);
    CHECK(readAll(recording("faults/chained.ogg")).size() / 2 == 240000);
    CHECK(readAll(recording("faults/sox-piped.wav")).size() / 2 == 24000);
}
