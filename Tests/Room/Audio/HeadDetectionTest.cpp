// Whether two channels are read as ears or as a stereo reverb.
#include "Room/BuiltIn.h"
#include "Room/RoomWriter.h"

#include "Room/Refusal.h"
#include "Room/Wiring.h"
#include "Support/TestSignals.h"

#include <numeric>

using namespace auricle;
using namespace auricle::test;

namespace {

Channels plate(std::size_t frames = 48000) {
    return distinctChannels(2, frames);
}

/// A diffuse field at two points 24 cm apart, which is how a head acts in the bass: plane waves from all
/// over the sphere, whose delays are then spread evenly.
Channels diffuseField() {
    constexpr std::size_t frames = 36000;
    constexpr std::uint32_t longestDelay = 34;
    Channels ears(2, std::vector<float>(frames));
    for (std::uint32_t delay = 0; delay <= 2 * longestDelay; ++delay) {
        const std::vector<float> wave =
            decayingNoise(frames - longestDelay - longestDelay, frames, delay + 1);
        for (std::size_t i = 0; i < wave.size(); ++i) {
            ears[0][i + longestDelay] += 0.05f * wave[i];
            ears[1][i + delay] += 0.05f * wave[i];
        }
    }
    ears[0][longestDelay] = ears[1][longestDelay] = 2.0f;
    return ears;
}

RoomFile open(const Channels& channels, const OpenOptions& options = {}, int rate = 48000) {
    const Scratch scratch;
    return RoomFile::open(saveAudio(scratch / "a.wav", channels, 0, rate), options);
}

Layout layoutOf(const Channels& channels) {
    return open(channels).room().room.layout();
}

} // namespace

TEST_CASE("A reverb that no head could record is stereo, and says how to override that") {
    const int rate = GENERATE(8000, 44100, 192000);
    Channels channels = plate(static_cast<std::size_t>(rate));
    const float shared = GENERATE(0.0f, 0.8f, 1.0f); // A plate, coincident microphones, and mono twice.
    CAPTURE(rate, shared);
    for (std::size_t i = 0; i < channels[0].size(); ++i)
        channels[1][i] = shared * channels[0][i] + (1.0f - shared) * channels[1][i];

    const RoomFile file = open(channels, {}, rate);
    const LoadedRoom loaded = file.room();
    CHECK(loaded.room.layout() == Layout::stereo);
    CHECK((loaded.room.sources()[0].ears == Ears{channels[0], channels[1]}));
    CHECK(mentions(loaded.description, "does not sound like a head"));
    CHECK(mentions(loaded.howToOverride, "layout=binaural"));
    CHECK((loaded.warnings.empty() && survivesStoring(file)));

    const LoadedRoom overridden = file.room({.layout = Layout::binaural});
    CHECK(overridden.description == "2 channels as binaural (left ear, right ear)");
    CHECK(overridden.howToOverride.empty());
}

TEST_CASE("A head stays binaural, however poorly it was recorded") {
    Channels ears = diffuseField();
    CHECK(mentions(open(ears).room().description, "since it sounds like a head"));
    CHECK(mentions(open(ears).room().howToOverride, "layout=stereo"));

    const auto addNoise = [&](float level) {
        for (std::uint32_t ear = 0; ear < 2; ++ear) {
            ears[ear].resize(96000);
            const std::vector<float> hiss = noise(ears[ear].size(), 100 + ear);
            for (std::size_t i = 0; i < hiss.size(); ++i)
                ears[ear][i] += level * hiss[i];
        }
    };
    SECTION("with one microphone wired the wrong way round") {
        for (float& sample : ears[1])
            sample = -sample;
    }
    SECTION("in loud noise") {
        addNoise(0.1f);
    }
    SECTION("without bass, and with the noise faded out") {
        for (auto& ear : ears)
            for (int order = 0; order < 2; ++order)
                std::adjacent_difference(ear.begin(), ear.end(), ear.begin());
        addNoise(0.002f);
        for (auto& ear : ears)
            for (std::size_t i = 0; i < ear.size(); ++i)
                ear[i] *= std::pow(1.0f - static_cast<float>(i) / 96000.0f, 2.0f);
    }
    CHECK(layoutOf(ears) == Layout::binaural);
}

TEST_CASE("No built-in room is taken for stereo when another program has saved it") {
    for (const Recipe& recipe : builtInRooms())
        for (const double azimuth : {0.0, 90.0}) {
            CAPTURE(recipe.name, azimuth);
            const Room room = load(recipe.name, {.layout = Layout::binaural, .azimuthDegrees = azimuth});
            CHECK(layoutOf({room.sources()[0].ears[leftEar], room.sources()[0].ears[rightEar]}) ==
                  Layout::binaural);
        }
}

TEST_CASE("Without reverberation to judge by, two channels stay binaural and the doubt is told") {
    const Channels click = distinctChannels(2, 512);
    for (const Channels& channels : {click, Channels{click[0], click[0]}}) {
        const LoadedRoom loaded = open(channels).room();
        CHECK(loaded.room.layout() == Layout::binaural);
        CHECK(mentions(loaded.description, "unclear"));
        CHECK(mentions(loaded.howToOverride, "layout=stereo"));
    }
}

TEST_CASE("A raw reading and stored contents guess nothing from the sound") {
    const RoomFile raw = open(plate(), {.guessFromSound = false});
    CHECK(raw.contents() == RoomContents(RecordedChannels{48000.0, plate()}));
    CHECK(raw.room().room.layout() == Layout::binaural);
    CHECK(mentions(raw.room().warnings.at(0), "layout=stereo"));
    CHECK(raw.room({.layout = Layout::stereo}).warnings.empty());
    CHECK(open(diffuseField(), {.guessFromSound = false}).room().warnings.empty());

    const LoadedRoom stored = RoomFile("old project", RecordedChannels{48000.0, plate()}).room();
    CHECK(stored.description == "2 channels as binaural (left ear, right ear)");
}

TEST_CASE("A written room carries its layout, which wins over its sound and its name") {
    const Scratch scratch;
    for (const char* name : {"a.wav", "a.irs", "a.aiff", "a.caf"})
        for (const auto& [layout, ears] :
             {std::pair{Layout::binaural, plate()}, {Layout::stereo, diffuseField()}}) {
            CAPTURE(name, nameOf(layout));
            const Room room(48000.0, layout, {{Speaker::centre, {}, {ears[0], ears[1]}}});
            writeRoom(room, scratch / name);
            const LoadedRoom loaded = RoomFile::open((scratch / name).string()).room();
            CHECK((loaded.room == room && loaded.howToOverride.empty()));
        }
}

TEST_CASE("Split into mono files, a head is still binaural and a plate stereo") {
    const Scratch scratch;
    for (const auto& [layout, ears] :
         {std::pair{Layout::stereo, plate()}, {Layout::binaural, diffuseField()}}) {
        saveAudio(scratch / "x.L.wav", {ears[0]});
        CHECK(load(saveAudio(scratch / "x.R.wav", {ears[1]})) ==
              Room(48000.0, layout, {{Speaker::centre, {}, {ears[0], ears[1]}}}));
    }
}

TEST_CASE("Measured plates are stereo, and measured heads binaural") {
    NEEDS_RECORDINGS();
    for (const char* name :
         {"effects/emt_140_dark_2.wav", "effects/basement.wav", "effects/cosmic-ping-long.wav"}) {
        CAPTURE(name);
        CHECK(load(recording(name)).layout() == Layout::stereo);
    }
    for (const auto& entry : std::filesystem::directory_iterator(recording("rooms"))) {
        CAPTURE(entry.path());
        CHECK(load(entry.path()).layout() != Layout::stereo);
    }
}
