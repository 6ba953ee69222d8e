// The 720-channel files of the SoundScape Renderer.
#include "Room/Refusal.h"
#include "Room/Wiring.h"

#include <cmath>
#include <numbers>

#include <sndfile.h>

using namespace auricle;
using namespace auricle::test;

namespace {

/// Clicks for a source that is heard at `first + step * k` degrees in pair k. The last sample holds k.
Channels ring(double first, double step) {
    Channels channels(720, std::vector<float>(100));
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        const std::size_t k = channel / 2;
        const double leftness = std::sin((first + step * static_cast<double>(k)) * std::numbers::pi / 180.0);
        const double nearness = channel % 2 == 0 ? leftness : -leftness;
        channels[channel][static_cast<std::size_t>(std::lround(40.0 - 16.0 * nearness))] =
            static_cast<float>(0.5 + 0.3 * nearness);
        channels[channel].back() = static_cast<float>(k) / 32768.0f;
    }
    return channels;
}

std::vector<int> picks(const RoomFile& file, const Reading& reading = {}) {
    CHECK(survivesStoring(file, reading));
    const Room room = file.room(reading).room;
    std::vector<int> pairs;
    for (const Source& source : room.sources())
        pairs.push_back(static_cast<int>(source.ears[rightEar].back() * 32768.0f));
    return pairs;
}

} // namespace

TEST_CASE("720 channels are both ears for each degree, anticlockwise") {
    const Scratch scratch;
    const Channels channels = ring(0.0, 1.0);
    const RoomFile file = RoomFile::open(saveAudio(scratch / "hrirs.wav", channels));
    CHECK(wiring(file.room().room, channels) == "FL 60 61, FR 660 661");
    CHECK(picks(file, {.spreadDegrees = 90.0, .yawDegrees = 10.0}) == std::vector{35, 305});
    CHECK(picks(file, {.layout = Layout::surround}) == std::vector{30, 330, 0, 135, 225, 90, 270});
    CHECK((file.directional() && file.room().warnings.empty() && file.room().howToOverride.empty()));
    CHECK(mentions(file.room().description, "SoundScape Renderer set of sources with 360 directions"));
}

TEST_CASE("A 720-channel set in which the head turns is told by its sound") {
    const Scratch scratch;
    const int place = GENERATE(0, 30, -110);
    const std::string path = saveAudio(scratch / "brirs.wav", ring(place, -1.0));
    const RoomFile file = RoomFile::open(path);
    CHECK(picks(file) == std::vector{(place + 330) % 360, (place + 390) % 360});
    CHECK((file.room().warnings.empty() && !file.room().howToOverride.empty()));

    const RoomFile raw = RoomFile::open(path, {.guessFromSound = false});
    CHECK(picks(raw) == std::vector{30, 330});
    CHECK(mentions(raw.room().warnings.at(0), "turns of the head"));
}

TEST_CASE("A 720-channel file that cannot be used is refused with the cause") {
    const Scratch scratch;
    const auto file = scratch / "a.wav";
    Channels channels(720, std::vector<float>(4));
    checkRefused(saveAudio(file, channels), "silent");
    std::string wav = readBytes(saveAudio(file, channels, SF_FORMAT_WAV | SF_FORMAT_PCM_16));
    channels[700][1] = NAN;
    checkRefused(saveAudio(file, channels), "NaN");

    poke(wav, 40, 288'000'000);
    writeBytes(file, wav);
    std::filesystem::resize_file(file, 288'000'044); // Sparse, so it takes no space.
    checkRefused(file, "100000000 samples");
}
