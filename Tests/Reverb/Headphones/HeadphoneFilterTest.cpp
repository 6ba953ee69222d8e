// The headphone stage and the equaliser files that it reads.
#include "Reverb/Headphones/Gains.h"
#include "Reverb/Playing.h"
#include "Room/Refusal.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::test;

TEST_CASE("Each type of filter has the gain that its definition gives") {
    const auto [filter, hz, expectedDb] = GENERATE(table<std::string, double, double>({
        {"PK Fc 1000 Hz Gain 6 dB Q 2", 1000.0, 6.0},
        {"PK Fc 1000 Hz Gain 6 dB Q 2", 780.78, 3.0}, // Half the gain where f0/f - f/f0 = 1/Q.
        {"PK Fc 1 kHz Gain -8 dB BW Oct 1", 707.1, -4.0},
        {"PK Fc 21 Hz Gain 5,5 dB Q 4", 21.0, 5.5},
        {"LSC Fc 105 Hz Gain 6 dB Q 0.70", 105.0, 3.0},
        {"LSC Fc 105 Hz Gain 6 dB Q 0.70", 5.0, 6.0},
        {"HSC Fc 2000 Hz Gain -4 dB Q 0.70", 2000.0, -2.0},
        {"HSC 6 dB Fc 500 Hz Gain -4 dB", 20000.0, -4.0},
        {"LS Fc 200 Hz Gain 8 dB", 200.0, 4.0},
        {"LS 12dB Fc 200 Hz Gain 8 dB", 251.8, 4.0}, // By its corner: the middle is 10^(8/80) higher.
        {"HS Fc 2518 Hz Gain 8 dB Q 0.7071", 2000.0, 4.0},
        {"LP Fc 3000 Hz", 3000.0, -3.01},
        {"HPQ Fc 100 Hz Q 2", 100.0, 6.02},
        {"BP Fc 1000 Hz Q 2", 780.78, -3.01},
        {"NO Fc 1000 Hz Q 2", 780.78, -3.01},
        {"AP Fc 1000 Hz Q 2", 900.0, 0.0},
        {"LS Q Fc 200 Hz Gain 8 dB Q 0.7071", 251.8, 4.0},
        {"HS Q Fc 2518 Hz Gain 8 dB Q 0.7071", 2000.0, 4.0},
        {"LP Q Fc 1000 Hz Q 2", 1000.0, 6.02},
        {"HP Q Fc 100 Hz Q 0.5", 100.0, -6.02},
        {"LP1 Fc 100 Hz", 300.0, -10.0}, // 1 / (1 + 3^2) in power.
        {"HP1 Fc 300 Hz", 100.0, -10.0},
        {"Notch Fc 1000 Hz", 983.47, -3.01}, // Q is 30.
        {"Notch Q Fc 1000 Hz Q 2", 780.78, -3.01},
        {"All pass Fc 1000 Hz Q 2", 900.0, 0.0},
        {"Modal Fc 100H z Gain 3,0 dB Q 5,41 T60 target 100 ms", 100.0, 3.0},
    }));
    CAPTURE(filter, hz);
    for (const double rate : {44100.0, 96000.0})
        CHECK(gainDb("Filter 1: ON " + filter, hz, leftEar, rate) == Approx(expectedDb).margin(0.03));
}

TEST_CASE("Preamp, channels, remarks and filters that are off are honoured") {
    const std::string text =
        "Filter Settings file\r\nDated: 1 May\r\nPreamp: -6 dB\r\nFilter  1: ON  None\r\n"
        "Filter 2: OFF PK Fc 500 Hz Gain 9 dB Q 1\r\nChannel: R\r\nPreamp: -1 dB\r\n"
        "Filter\u00A07:\tON\u00A0PK Fc 500 Hz Gain 3 dB Q 1\r\n";
    CHECK(gainDb(text, 500.0, leftEar) == Approx(-6.0).margin(0.01));
    CHECK(gainDb(text, 500.0, rightEar) == Approx(-4.0).margin(0.01));
}

TEST_CASE("A headphone filter that cannot be played as written is refused") {
    const Scratch scratch;
    const auto file = scratch / "eq.txt";
    const auto open = [&] { return HeadphoneFilter::open(file); };
    checkFails(file, "", open);
    for (const auto& [text, cause] :
         std::map<std::string, std::string>{{"hello", "no Preamp or Filter line"},
                                            {"Copy: L=R", "line 1: Copy, Delay and If"},
                                            {"Fliter 1: ON PK Fc 9 Hz Gain 1 dB Q 1", "the word Filter"},
                                            {"Preamp: loud", "Preamp cannot be 'loud'"},
                                            {"\nFilter: ON XY Fc 1 Hz", "line 2: filters of type 'xy'"},
                                            {"Filter: ON PK Fc 100 Hz Q 1", "lacks its Fc, Gain or Q"},
                                            {"Filter: ON PK Fc 0,500 Hz Gain 1 dB Q 1", "Fc cannot be"},
                                            {"Filter: ON PK Fc 100 Hz Gain 1 dB Q 0", "Q cannot be '0'"},
                                            {"Filter 1 ON PK Fc 100 Hz Gain 1 dB Q 1", "colon"},
                                            {"Preamp: 60 dB\nPreamp: 60 dB", "more than 80 dB"}}) {
        writeBytes(file, text);
        checkFails(file, cause, open);
    }
    saveAudio(file, distinctChannels(4));
    checkFails(file, "1 or 2 channels", open);
}

TEST_CASE("A response file filters each ear after the mix, and can be switched off") {
    const Scratch scratch;
    const Channels filter = distinctChannels(2);
    const Channels input = noiseInput(2, 2000, 14000);
    Reverb reverb;
    reverb.setRoom(roomOf(distinctChannels(4, 900)));
    reverb.set(Id::mix, 50.0);
    reverb.prepare({});
    const Channels plain = play(reverb, input);
    const std::size_t plainTail = reverb.status().tailFrames;

    reverb.setHeadphoneFilter(
        std::make_shared<const HeadphoneFilter>(HeadphoneFilter::open(saveAudio(scratch / "f.wav", filter))));
    reverb.prepare({});
    const Channels filtered = play(reverb, input);
    for (std::size_t ear = 0; ear < earCount; ++ear)
        CHECK(errorDb(filtered[ear], convolve(plain[ear], filter[ear])) < -120.0);
    CHECK(reverb.status().tailFrames == plainTail + filter[0].size() - 1);

    reverb.set(Id::headphoneFilter, 0.0);
    reverb.settle();
    CHECK(worstErrorDb(play(reverb, input), plain) < -120.0);
}

TEST_CASE("A response file keeps its gain at another rate") {
    const Scratch scratch;
    std::vector<float> taps(256);
    taps[100] = 1.0f;
    taps[103] = -0.5f;
    for (const std::string& file : withRecordings({saveAudio(scratch / "filter.wav", {taps, taps}, 0, 44100)},
                                                  {"layouts/THOMSON_HED415N_KEMAR_hcomp.wav"})) {
        CAPTURE(file);
        const Audio audio = loadAudio(file);
        const Room response = HeadphoneFilter::open(file).response(96000.0);
        for (const double hz : {100.0, 1000.0, 9000.0})
            CHECK(gainDbAt(response.sources()[0].ears[rightEar], hz, 96000.0) ==
                  Approx(gainDbAt(audio.channels.back(), hz, audio.sampleRate)).margin(0.1));
    }
}
