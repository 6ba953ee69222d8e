// GraphicEQ lines and AutoEq's CSV.
#include "Reverb/Headphones/Gains.h"
#include "Room/Refusal.h"

#include <map>

using namespace auricle;
using namespace auricle::test;

TEST_CASE("GraphicEQ is met within 0.3 dB at and between its points, without delay") {
    const double rate = GENERATE(44100.0, 96000.0);
    // Thirds of an octave from 20 Hz, which zigzag by 12 dB or rise smoothly.
    const bool zigzag = GENERATE(false, true);
    const auto hzAt = [](double band) { return 20.0 * std::exp2(band / 3.0); };
    const auto wantedDb = [&](int band) { return zigzag ? (band % 2 == 0 ? 6.0 : -6.0) : 0.5 * band - 10.0; };
    std::string text = "GraphicEQ:";
    for (int band = 0; band < 30; ++band)
        text += std::to_string(hzAt(band)) + " " + std::to_string(wantedDb(band)) + "; ";

    const HeadphoneFilter filter("eq.txt", text);
    CHECK(warningsOf(filter).empty());
    const std::vector<float> taps = filter.response(rate).sources()[0].ears[rightEar];
    for (int band = 0; band < 29; ++band)
        for (const double along : {0.0, 0.25}) {
            CAPTURE(rate, zigzag, band, along);
            CHECK(gainDbAt(taps, hzAt(band + along), rate) ==
                  Approx(std::lerp(wantedDb(band), wantedDb(band + 1), along)).margin(0.3));
        }
    CHECK(gainDbAt(taps, 19000.0, rate) == Approx(wantedDb(29)).margin(0.3));
    CHECK(energyDb(std::span(taps).first(48)) > energyDb(taps) - 1.0);
    CHECK((zigzag || static_cast<double>(taps.size()) < 0.4 * rate));
}

TEST_CASE("Curves add to each other and to filters, for the chosen ears") {
    const HeadphoneFilter filter("eq.txt",
                                 "Preamp: -1 dB\nGraphicEQ: 100 0; 10000 -8,5\nChannel: R\n"
                                 "GraphicEQ: 5000,2.0;50,2.0\nFilter: ON PK Fc 1000 Hz Gain 3 dB Q 1");
    CHECK(gainDb(filter, 1000.0, leftEar) == Approx(-5.25).margin(0.1));
    CHECK(gainDb(filter, 1000.0, rightEar) == Approx(-0.25).margin(0.1));
}

TEST_CASE("A curve that cannot be followed, or is out of order, brings a warning") {
    CHECK(mentions(warningsOf({"eq.txt", "\nGraphicEQ: 30 0; 30.1 -30"}), "line 2: the curve is too steep"));
    CHECK(mentions(warningsOf({"eq.txt", "GraphicEQ: 500 0; 1,000 -3; 2,000 0"}), "out of order"));
}

TEST_CASE("AutoEq's CSV gives its equalization column, also after a spreadsheet has saved it") {
    for (const std::string text :
         {"frequency,raw,error,equalization,target\n100.00,9,9,2.00,9\n400.00,9,9,,9\n1600.00,9,9,-4.50,9\n",
          "HD 650\r\nFrequency;Equalization;raw\r\n100;2;9\r\n;;\r\n1600,00;-4,5;9\r\n",
          "\"frequency\",\"equalization\"\n\"100\",\"2,0\"\n\"1600\",\"-4,5\"",
          "equalization\tfrequency\n2\t100\n-4.5\t1600"}) {
        CAPTURE(text);
        CHECK(gainDb(text, 50.0) == Approx(2.0).margin(0.1));
        CHECK(gainDb(text, 400.0, rightEar) == Approx(-1.25).margin(0.1));
    }
}

TEST_CASE("A curve that cannot be read is refused with its line") {
    std::string points = "GraphicEQ:";
    for (int hz = 1; hz <= 20001; ++hz)
        points += std::to_string(hz) + " 0;";
    std::string curves;
    for (int i = 0; i < 17; ++i)
        curves += "GraphicEQ: 20 0\n";
    for (const auto& [text, cause] : std::map<std::string, std::string>{
             {"GraphicEQ: 20 0; 30", "line 1: GraphicEQ takes a gain"},
             {"GraphicEQ: 20 loud", "a gain cannot be 'loud'"},
             {"GraphicEQ: 20 1,5; 30 2,5; 40 0.5", "one frequency and one gain"},
             {"GraphicEQ: 20 60\nGraphicEQ: 20 60", "more than 80 dB"},
             {points, "more than 20000 points"},
             {curves, "line 17: more than 16 curves"},
             {"frequency,raw\n20,1", "no equalization column"},
             {"frequency,equalization\n20,", "is empty"},
             {"frequency,equalization\n20,1\n30,1,5", "line 3: this row has 3 cells"}}) {
        const std::string& settings = text;
        checkFails("eq.txt", cause, [&] { HeadphoneFilter("eq.txt", settings); });
    }
}
