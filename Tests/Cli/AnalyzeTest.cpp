// `auricle analyze`.
#include "Acoustics/Rooms.h"
#include "Room/RoomWriter.h"
#include "Support/Catch.h"
#include "Support/Process.h"

#include <set>

#include <cairo.h>
#include <nlohmann/json.hpp>

using namespace auricle;
using namespace auricle::test;
using Catch::Matchers::WithinAbs;

namespace {

struct Saved {
    Scratch scratch;
    std::string room;
    std::string png = (scratch / "report.png").string();

    explicit Saved(const Room& contents, std::string_view name = "hall.wav")
        : room((scratch / name).string()) {
        writeRoom(contents, room);
    }
};

nlohmann::json analyzed(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {AURICLE_COMMAND, "analyze", "--json"});
    const Outcome outcome = run(std::move(arguments));
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
}

/// How many colours a rectangle of the report has.
std::size_t coloursIn(const std::string& png, int left, int top, int width, int height) {
    cairo_surface_t* image = cairo_image_surface_create_from_png(png.c_str());
    std::set<std::uint32_t> colours;
    if (cairo_image_surface_get_width(image) == 2400 && cairo_image_surface_get_height(image) == 1720) {
        const auto* pixels = reinterpret_cast<const std::uint32_t*>(cairo_image_surface_get_data(image));
        for (int y = top; y < top + height; ++y)
            for (int x = left; x < left + width; ++x)
                colours.insert(pixels[2400 * y + x]);
    }
    cairo_surface_destroy(image);
    return colours.size();
}

} // namespace

TEST_CASE("Analyze gives scripts every figure of the room as recorded") {
    const Saved saved(synthetic({.decaySeconds = 1.0, .noiseDb = -50.0, .directGain = 40.0}));
    const nlohmann::json json = analyzed({saved.room});
    CHECK(json.at("sampleRate") == 48000);
    CHECK(json.at("layout") == "binaural");
    CHECK(json.at("frames") == 76800);
    const nlohmann::json& source = json.at("sources").at(0);
    CHECK_THAT(source.at("itdMs").get<double>(), WithinAbs(0.5, 0.03));
    CHECK_THAT(source.at("ildDb").get<double>(), WithinAbs(5.5, 0.7));
    CHECK(source.at("broadband").at("left").at("noiseFloorDb") < -50.0);
    REQUIRE(source.at("bands").size() == 8);
    const nlohmann::json& band = source.at("bands").at(6);
    CHECK(band.at("hz") == 4000);
    CHECK(band.at("iaccEarly") > band.at("iaccLate"));
    for (const char* ear : {"left", "right"}) {
        CHECK_THAT(band.at(ear).at("t30").get<double>(), WithinAbs(1.0, 0.05));
        for (const char* key : {"edt", "t20", "c50", "c80", "d50", "drrDb", "noiseFloorDb"})
            CHECK(band.at(ear).at(key).is_number());
    }

    const nlohmann::json longer = analyzed({saved.room, "--set", "decay=150"});
    CHECK_THAT(longer.at("sources").at(0).at("bands").at(6).at("left").at("t30").get<double>(),
               WithinAbs(1.5, 0.1));
    CHECK(analyzed({saved.room, "--set", "swap-ears=on"}).at("frames") == 76800);
}

TEST_CASE("Analyze says why it withholds a figure") {
    const Saved saved(synthetic({.noiseDb = -39.0}));
    const nlohmann::json ear = analyzed({saved.room}).at("sources").at(0).at("bands").at(7).at("left");
    CHECK(ear.at("t30").is_null());
    const auto reason = ear.at("withheld").at("t30").get<std::string>();
    CHECK(reason.ends_with("45 dB are needed"));
    const std::string table = run({AURICLE_COMMAND, "analyze", saved.room}).out;
    CHECK(table.find("withheld: " + reason) != std::string::npos);
    CHECK(table.find("T30, s          left     [") != std::string::npos);
}

TEST_CASE("The report shows a room's spectrograms and name, however odd the room or the name") {
    const Saved hall(synthetic({}), "Säl (1).wav");
    REQUIRE(run({AURICLE_COMMAND, "analyze", hall.room, "--png", hall.png}).status == 0);
    for (const int left : {150, 810})
        for (const int top : {210, 742})
            CHECK(coloursIn(hall.png, left, top, 560, 380) > 100);

#ifndef __APPLE__ // Its file systems refuse such a name.
    const Saved click(binaural({{{1.0f}, {}}}, 8000.0), "latin\xe4.wav");
    CHECK(analyzed({click.room, "--png", click.png}).at("sources").at(0).at("itdMs").is_null());
    CHECK(coloursIn(click.png, 40, 30, 300, 50) > 10);
#endif
}

TEST_CASE("Analyze refuses what it cannot do, and leaves no picture") {
    const Saved saved(synthetic({.seconds = 0.2}));
    const std::string before = readBytes(saved.room);
    const std::vector<std::pair<std::vector<std::string>, std::string>> refusals{
        {{AURICLE_COMMAND, "analyze", saved.room, "--png", saved.room}, "the room itself"},
        {{AURICLE_COMMAND, "analyze", saved.room, "--png", saved.png, "--source", "SL"}, "the room has FC"},
        {{AURICLE_COMMAND, "analyze", saved.room, "--png", saved.png + "/a.png"}, "a.png"},
        {{AURICLE_COMMAND, "analyze", saved.room + "x", "--png", saved.png}, "hall.wavx"}};
    for (const auto& [arguments, words] : refusals) {
        const Outcome outcome = run(arguments);
        CHECK(outcome.status == 1);
        CHECK(outcome.out.empty());
        CHECK(outcome.err.find(words) != std::string::npos);
    }
    CHECK(readBytes(saved.room) == before);
    CHECK(std::distance(std::filesystem::directory_iterator(saved.scratch.path()), {}) == 1);
}
