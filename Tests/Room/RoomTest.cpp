#include "Room/Room.h"

#include "Support/Catch.h"

using namespace auricle;

TEST_CASE("A room pads its responses to the longest") {
    const Room room(48000.0, Layout::binaural, {{Speaker::centre, {}, {{{1.0f}, {0.0f, 0.0f, 2.0f}}}}});
    CHECK(room.frames() == 3);
    CHECK(room.sources()[0].ears[leftEar] == std::vector{1.0f, 0.0f, 0.0f});
}

TEST_CASE("A room refuses sources that its layout does not allow") {
    const Source left{Speaker::frontLeft, {}, {{{1.0f}, {1.0f}}}};
    CHECK_THROWS_AS(Room(48000.0, Layout::trueStereo, {left}), std::invalid_argument);
    CHECK_THROWS_AS(Room(48000.0, Layout::surround, {left, left}), std::invalid_argument);
    CHECK_THROWS_AS(Room(48000.0, Layout::surround, {}), std::invalid_argument);
    CHECK_THROWS_AS(Room(48000.0, Layout::mono, {Source{}}), std::invalid_argument);
    CHECK_THROWS_AS(Room(0.0, Layout::mono, {left}), std::invalid_argument);
}
