// Choosing a head in the editor, and what the listener view shows of a sound field.
#include "Room/Ambisonic/Fields.h"
#include "Room/Head/Sphere.h"
#include "Support/Catch.h"
#include "Ui/EditorFixture.h"

using namespace auricle;
using namespace auricle::test;

TEST_CASE("The head chooser steps through a folder, past a bad file, and says where it does not apply") {
    EditorFixture fixture;
    const auto heard = [&] {
        fixture.settle();
        const auto head = fixture.processor.reverb().status().scene->reading.head;
        return head ? std::filesystem::path(head->name()).stem().string() : "KEMAR";
    };
    const Sofa head = Sphere({}).sofa(spiral(80));
    head.save(fixture.scratch / "ears 2.sofa");
    writeBytes(fixture.scratch / "ears 3.sofa", "not a head");
    head.save(fixture.scratch / "ears 10.sofa");
    CHECK_FALSE(fixture.find("Next head").isEnabled());

    fixture.drop(fixture.scratch / "ears 2.sofa", "Load your own head");
    CHECK(heard() == "ears 2");
    fixture.click(fixture.find("Next head"));
    CHECK(heard() == "ears 2");
    CHECK(fixture.shows("ears 3.sofa: "));
    fixture.click(fixture.find("Next head"));
    CHECK(heard() == "ears 10");
    fixture.click(fixture.find("Next head"));
    CHECK(heard() == "ears 2");
    fixture.press("ctrl + Z");
    CHECK(heard() == "ears 10");

    fixture.drop(
        saveBFormat(fixture.scratch / "hall.amb",
                    Hall{.source = {40.0, 0.0}, .reflections = {{{-100.0, 0.0}, 0.02, -6.0}}}.channels()));
    CHECK(heard() == "ears 10");
    CHECK(fixture.find("Head and loudspeakers").getDescription().contains("comes from 70 degrees"));

    fixture.drop(saveAudio(fixture.scratch / "recorded.wav", distinctChannels(4)));
    CHECK(heard() == "KEMAR");
    CHECK(fixture.shows("ears 10 is not used: this room was recorded through its own head"));
    fixture.click(fixture.find("Go back to KEMAR"));
    CHECK(fixture.processor.reverb().status().head == nullptr);
}
