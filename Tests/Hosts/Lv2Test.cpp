// The built LV2, and what its description tells a host.
#include "Hosts/CommandRender.h"
#include "Hosts/Lv2Host.h"

#include <regex>

using namespace auricle;
using namespace auricle::test;

namespace {

const Channels input = noiseInput(2, 4000);
const Channels silence = noiseInput(2, 0, 4000);

/// The number that follows a label in one of the bundle's files.
std::string numberAfter(const std::string& file, const std::string& label, const std::string& before) {
    const std::string turtle = readBytes(AURICLE_PLUGIN_DIR "/Auricle.lv2/" + file);
    std::smatch found;
    REQUIRE(std::regex_search(turtle, found, std::regex('"' + label + "\" ;\\s+" + before + "([0-9.]+)")));
    return found[1];
}

Channels start(Channels audio) {
    for (auto& channel : audio)
        channel.resize(input[0].size());
    return audio;
}

} // namespace

TEST_CASE("The LV2 is silent after it is activated again, and its neighbour rings on") {
    Lv2Host host;
    Lv2Host neighbour;
    CHECK(worstErrorDb(host.process(input), neighbour.process(input)) < -120.0);
    host.reactivate();
    CHECK((host.process(silence) == silence));
    CHECK((neighbour.process(silence) != silence));
}

TEST_CASE("Each entry of the LV2's layout menu selects that layout") {
    const Scratch scratch;
    const std::string room = saveAudio(scratch / "room.wav", distinctChannels(4));
    Lv2Host host;
    host.restore(stateWith(room, {}));
    for (const std::string_view choice : parameter(Id::layout).choices) {
        const std::string name(choice);
        CAPTURE(name);
        host.set("layout", std::stof(numberAfter("dsp.ttl", name, "rdf:value ")));
        host.reactivate();
        CHECK(worstErrorDb(host.process(input), start(commandRender(input, room, {"layout=" + name}))) <
              -100.0);
    }
}

TEST_CASE("The LV2's Bypass parameter and its enabled port each bypass it") {
    Lv2Host host;
    for (const auto& [bypass, enabled] : {std::pair{1.0f, 1.0f}, {0.0f, 0.0f}, {0.0f, 1.0f}}) {
        host.set("bypass", bypass);
        host.enabled = enabled;
        host.reactivate();
        CHECK((host.process(input) == input) == (bypass == 1.0f || enabled == 0.0f));
    }
}

TEST_CASE("An LV2 that was disabled in a version 1 project plays when it is enabled") {
    Lv2Host host;
    host.restore(readBytes(AURICLE_SOURCE_DIR "/Tests/Fixtures/version-1-compared.state"));
    CHECK((host.process(input) != input));
}

TEST_CASE("The LV2's presets choose a room, even just after a restore") {
    Lv2Host host;
    host.restore(stateWith("studio", {}));
    host.restoreProgram(std::stoi(numberAfter("manifest.ttl", "Room: Living room", "state:state [^\"]+\"")));
    CHECK(worstErrorDb(host.process(input), start(commandRender(input, "living-room", {}))) < -100.0);
}
