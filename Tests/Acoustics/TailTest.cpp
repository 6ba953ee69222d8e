// Clean, the decay controls and smooth.
#include "Acoustics/Metrics.h"
#include "Acoustics/Rooms.h"
#include "Acoustics/Shaper.h"
#include "Room/Layouts.h"
#include "Room/RoomFile.h"
#include "Support/Catch.h"
#include "Support/Signals.h"

#include <algorithm>
#include <cmath>
#include <numbers>

using namespace auricle;
using namespace auricle::acoustics;
using namespace auricle::test;
using Catch::Matchers::WithinAbs;

namespace {

constexpr std::array rooms{"air_lecture_4m_front.wav", "air_meeting_1.9m_front.wav",
                           "air_stairway_2m_front.wav", "rostock_6.3m_pm40_4ch.wav",
                           "air_aula_carolina_3m_front.wav"};

Room cleaned(const Room& room) {
    return shaped(room, {}, &Shape::clean);
}

Room smoothed(const Room& room, double percent = 100.0) {
    return shaped(room, {.smoothPercent = percent});
}

/// Adds a signal to both ears from a time on, with this energy in all.
Room plus(const Room& room, const Ears& extra, double energy, double atSeconds) {
    Ears ears = between(room, 0.0);
    const auto gain = static_cast<float>(std::pow(10.0, (energy - levelDb(extra)) / 20.0));
    const auto at = static_cast<std::size_t>(atSeconds * room.sampleRate());
    for (std::size_t ear = 0; ear < earCount; ++ear)
        for (std::size_t i = 0; i < extra[ear].size() && at + i < room.frames(); ++i)
            ears[ear][at + i] += gain * extra[ear][i];
    return binaural(std::move(ears), room.sampleRate());
}

template <typename Gain>
Room enveloped(Ears ears, const Gain& gainAtSeconds) {
    for (auto& ear : ears)
        for (std::size_t i = 0; i < ear.size(); ++i)
            ear[i] *= static_cast<float>(gainAtSeconds(static_cast<double>(i) / 48000.0));
    return binaural(std::move(ears));
}

} // namespace

TEST_CASE("Clean continues a decay straight to -90 dB, with its coherence, and ends there") {
    for (const double rate : {8000.0, 44100.0, 96000.0}) {
        CAPTURE(rate);
        const Recipe recipe{
            .decaySeconds = 1.0, .seconds = 3.0, .noiseDb = -50.0, .coherence = 0.7, .sampleRate = rate};
        const Room noisy = synthetic(recipe);
        const Room clean = cleaned(noisy);
        CHECK_THAT(clean.seconds(), WithinAbs(1.5, 0.15));
        CHECK(between(clean, 0.0, 0.2) == between(noisy, 0.0, 0.2));
        for (int step = 1; step < 13; ++step) {
            const double fall =
                levelDb(between(clean, 0.1 * step, 0.1 * step + 0.1)) - levelDb(between(clean, 0.0, 0.1));
            CHECK_THAT(fall, WithinAbs(-6.0 * step, 1.5));
        }
        CHECK_THAT(correlation(between(clean, 0.95)), WithinAbs(0.7, 0.08));
        for (const double hz : {500.0, 1000.0, 2000.0})
            CHECK_THAT(plainT30(clean, hz), WithinAbs(1.0, 0.05));
    }
}

TEST_CASE("A measured room with noise added 50 dB down comes back with its T30 within 5%") {
    NEEDS_RECORDINGS();
    for (const char* name : rooms) {
        const Room room = cleaned(measured(name));
        const Ears hiss{noise(room.frames(), 7), noise(room.frames(), 8)};
        const double loudest = levelDb(between(room, 0.0, 0.01)) + 10.0 * std::log10(room.seconds() / 0.01);
        const Room back = cleaned(plus(room, hiss, loudest - 50.0, 0.0));
        for (const double hz : {250.0, 500.0, 1000.0, 2000.0, 4000.0}) {
            CAPTURE(name, hz);
            CHECK_THAT(plainT30(back, hz) / plainT30(room, hz), WithinAbs(1.0, 0.05));
        }
    }
}

TEST_CASE("Aula Carolina loses its noise floor and its chirp") {
    NEEDS_RECORDINGS();
    const Room raw = measured("air_aula_carolina_3m_front.wav");
    const Room clean = cleaned(raw);
    CHECK(clean.seconds() < 7.5);
    for (const double hz : {1000.0, 2000.0, 4000.0, 8000.0}) {
        const auto level = [&](const Room& room) {
            const Room filtered = binaural(octave(between(room, 4.0, 7.5), hz, 48000.0));
            return levelDb(between(filtered, 1.0, 3.0));
        };
        CHECK(level(clean) < level(raw) - 20.0);
    }
}

TEST_CASE("Clean lengthens a recording that ends before its bass does, and only by a faint decay") {
    NEEDS_RECORDINGS();
    const Room raw =
        RoomFile::open(recording("rooms/air_aula_carolina_3m_pm45_4ch.wav").string()).room().room;
    const Room clean = Shaper().shape(raw, {});
    CHECK(clean.seconds() > raw.seconds());
    CHECK(clean.seconds() < 13.0); // 90 dB of the 125 Hz octave, which takes about 8 s for 60 dB.
    const Room both = convert(clean, Layout::binaural);
    const Ears added = between(both, raw.seconds());
    CHECK(levelDb(added) < levelDb(between(both, 0.0)) - 60.0);
    CHECK(levelDb(band(added, 500.0, 20000.0, 48000.0)) < levelDb(added) - 20.0);
}

TEST_CASE("Clean passes what is not a room's decay through unchanged") {
    const Ears hiss{noise(48000, 1), noise(48000, 2)};
    const auto fall = [](double seconds, double t60) { return std::pow(10.0, -3.0 * seconds / t60); };
    const double floor = GENERATE(0.0, 1e-4, 1e-3);
    const Ears ringing{sine(48000, 80.0, 48000.0), sine(48000, 80.0, 48000.0)};
    Ears filter = between(enveloped(ringing, [&](double t) { return 0.01 * fall(t, 0.3); }), 0.0);
    filter[0][0] = filter[1][0] = 1.0f;
    const std::vector<std::pair<const char*, Room>> effects{
        {"steady", binaural(hiss)},
        {"gate", enveloped(hiss, [&](double t) { return t < 0.3 ? 1.0 : floor; })},
        {"gated decay", enveloped(hiss, [&](double t) { return t < 0.3 ? fall(t, 0.9) : floor; })},
        {"soft gate", enveloped(hiss, [&](double t) { return std::min(1.0, fall(t - 0.3, 0.1)) + floor; })},
        {"reversed", enveloped(hiss, [&](double t) { return fall(1.0 - t, 0.8) + floor; })},
        {"swell", enveloped(hiss, [&](double t) { return (t < 0.5 ? fall(0.5 - t, 0.8) : 0.0) + floor; })},
        {"second burst", enveloped(hiss,
                                   [&](double t) {
                                       return fall(t, 0.2) + (t > 0.7 ? 0.3 * fall(t - 0.7, 0.2) : 0.0) +
                                              floor;
                                   })},
        {"echoes",
         enveloped(hiss,
                   [&](double t) { return (std::fmod(t, 0.15) < 0.002 ? fall(t, 1.0) : 0.0) + floor; })},
        {"head response", enveloped(hiss, [&](double t) { return fall(t, 0.01) + floor; })},
        {"two slopes", enveloped(hiss, [&](double t) { return fall(t, 0.2) + 0.05 * fall(t, 2.0); })},
        {"filter",
         floor > 0.0 ? plus(binaural(filter), hiss, 20.0 * std::log10(floor) + 20.0, 0.0) : binaural(filter)},
        {"silence", enveloped(hiss, [](double) { return 0.0; })},
        {"one sample", binaural({{{1.0f}, {0.5f}}})}};
    for (const auto& [name, room] : effects) {
        CAPTURE(name, floor);
        CHECK(cleaned(room) == room);
    }
}

TEST_CASE("Clean leaves a silent ear silent and equal ears equal") {
    const std::vector<float> ear = between(synthetic({.noiseDb = -50.0}), 0.0)[0];
    const Ears alone = between(cleaned(binaural({ear, {}})), 0.0);
    CHECK(alone[0].size() < ear.size());
    CHECK(alone[1] == std::vector<float>(alone[0].size()));
    const Ears twins = between(cleaned(binaural({ear, ear})), 0.0);
    CHECK(twins[0] == twins[1]);
}

TEST_CASE("Clean keeps the sound of every recording, and every sample of a head response or filter") {
    NEEDS_RECORDINGS();
    for (const char* folder : {"rooms", "layouts", "sofa"}) {
        for (const auto& file : std::filesystem::directory_iterator(recording(folder))) {
            CAPTURE(file.path());
            const Room room = RoomFile::open(file.path().string()).room().room;
            const Room clean = cleaned(room);
            for (std::size_t i = 0; i < room.sources().size(); ++i)
                for (std::size_t ear = 0; ear < earCount; ++ear)
                    CHECK_FALSE(errorDb(clean.sources()[i].ears[ear], room.sources()[i].ears[ear]) > -24.0);
            CHECK(clean.seconds() < room.seconds() + 0.7);
            if (room.seconds() < 0.1 || file.path().filename() == "UniS_Anechoic_BRIR_48k.sofa")
                CHECK(clean == room);
        }
    }
}

TEST_CASE("The measured T30 is within 10% of what decay asks for, from 50% to 200%") {
    NEEDS_RECORDINGS();
    for (const char* name : rooms) {
        const Room room = cleaned(measured(name));
        for (const double percent : {50.0, 80.0, 200.0}) {
            const Room other = shaped(room, {.decayPercent = percent});
            for (const double hz : {250.0, 500.0, 1000.0, 2000.0, 4000.0, 8000.0}) {
                CAPTURE(name, percent, hz);
                CHECK_THAT(plainT30(other, hz) / plainT30(room, hz) * 100.0 / percent, WithinAbs(1.0, 0.1));
            }
        }
    }
}

TEST_CASE("Decay by band moves its own octaves, and lifts no noise") {
    const Room noisy = synthetic({.decaySeconds = 1.5, .seconds = 3.0, .noiseDb = -50.0});
    const Room clean = cleaned(noisy);
    for (const auto& [low, high] : {std::pair(200.0, 50.0), std::pair(50.0, 200.0)}) {
        const Room other = shaped(noisy, {.decayLowPercent = low, .decayHighPercent = high});
        for (const double hz : {125.0, 250.0, 1000.0, 4000.0, 8000.0}) {
            CAPTURE(low, hz);
            const double percent = hz < 500.0 ? low : hz > 2000.0 ? high : 100.0;
            CHECK_THAT(plainT30(other, hz) / plainT30(clean, hz) * 100.0 / percent, WithinAbs(1.0, 0.1));
        }
    }
    const Room longest = shaped(noisy, {.decayPercent = 400.0});
    for (int second = 1; second < 8; ++second)
        CHECK_THAT(levelDb(between(longest, second, second + 1)) - levelDb(between(longest, 0.0, 1.0)),
                   WithinAbs(-10.0 * second, 1.5));
}

TEST_CASE("Smooth takes 10 dB off a ringing tone and 6 dB off a slap echo") {
    NEEDS_RECORDINGS();
    for (const char* name : rooms) {
        const Room room = binaural(between(measured(name), 0.0, 2.0), measured(name).sampleRate());
        const double rate = room.sampleRate();
        const double decay = plainT30(cleaned(room), 1000.0);
        for (const double hz : {230.0, 700.0, 3100.0}) {
            // The neighbourhood is a band as narrow as the one that the tone is measured in.
            const auto level = [&](const Room& of) {
                return levelDb(
                    between(binaural(band(between(of, 0.0), hz - 12.0, hz + 12.0, rate), rate), 0.08));
            };
            std::vector<float> tone = sine(room.frames(), hz, rate);
            for (std::size_t i = 0; i < tone.size(); ++i)
                tone[i] *= static_cast<float>(std::pow(10.0, -3.0 * static_cast<double>(i) / rate / decay));
            const double excess = levelDb({tone, tone}) - level(binaural({tone, tone}, rate));
            const Room ringing = plus(room, {tone, tone}, level(room) + 20.0 + excess, 0.002);
            CAPTURE(name, hz);
            CHECK(level(smoothed(ringing)) < level(ringing) - 10.0);
        }
        for (const double seconds : {0.003, 0.02}) {
            const double at = 0.1 + 0.2 * decay;
            const auto frames = static_cast<std::size_t>(seconds * rate);
            const auto level = [&](const Room& of) { return levelDb(between(of, at, at + seconds)); };
            const Room slapped = plus(room, {noise(frames, 1), noise(frames, 2)}, level(room) + 15.0, at);
            CAPTURE(name, seconds);
            const double fullDb = level(smoothed(slapped)) - level(slapped);
            CHECK(fullDb < -6.0);
            CHECK_THAT((level(smoothed(slapped, 30.0)) - level(slapped)) / fullDb, WithinAbs(0.4, 0.25));
        }
    }
}

TEST_CASE("Smooth tames a flutter and a chirp") {
    const Room room = synthetic({.decaySeconds = 1.5});
    Room fluttering = room;
    for (int i = 0; i < 12; ++i) {
        const double at = 0.2 + 0.035 * i;
        fluttering =
            plus(fluttering, {noise(48, 1), noise(48, 2)}, levelDb(between(room, at, at + 0.001)) + 20.0, at);
    }
    const auto first = [](const Room& of) { return levelDb(between(of, 0.375, 0.376)); };
    CHECK(first(smoothed(fluttering)) < first(fluttering) - 6.0);

    std::vector<float> chirp(24000);
    for (std::size_t i = 0; i < chirp.size(); ++i) {
        const double t = static_cast<double>(i) / 48000.0;
        chirp[i] = static_cast<float>(std::sin(2.0 * std::numbers::pi * (4000.0 - 1000.0 * t) * t) *
                                      std::pow(10.0, -2.0 * t));
    }
    const Room chirping = plus(room, {chirp, chirp}, levelDb(between(room, 0.5, 1.0)) - 3.0, 0.5);
    const auto error = [&](const Room& of) { return errorDb(between(of, 0.0)[0], between(room, 0.0)[0]); };
    CHECK(error(smoothed(chirping)) < error(chirping) - 8.0);
}

TEST_CASE("Smooth leaves a sound room's levels, T30, coherence and first 50 ms alone") {
    NEEDS_RECORDINGS();
    for (const char* name : rooms) {
        const Room room = measured(name);
        const Room smooth = smoothed(room);
        CHECK(smooth != room);
        CHECK(between(smooth, 0.0, 0.051) == between(room, 0.0, 0.051));
        CHECK(shaped(room, {.smoothRadiusCells = 5.0}) == room);
        const SourceMetrics before = analyse(room)[0];
        const SourceMetrics after = analyse(smooth)[0];
        for (std::size_t i = 0; i < octavesHz.size(); ++i) {
            CAPTURE(name, octavesHz[i]);
            const auto late = [&](const Room& of) {
                return levelDb(octave(between(of, 0.08, 2.5), octavesHz[i], room.sampleRate()));
            };
            CHECK_THAT(late(smooth), WithinAbs(late(room), 1.0));
            CHECK_THAT(after.octaves[i].iaccLate.value.value_or(9.0),
                       WithinAbs(before.octaves[i].iaccLate.value.value_or(-9.0), 0.075));
            for (std::size_t ear = 0; ear < earCount; ++ear)
                if (const auto t30 = before.octaves[i].ears[ear].t30Seconds.value)
                    CHECK_THAT(after.octaves[i].ears[ear].t30Seconds.value.value_or(0.0) / *t30,
                               WithinAbs(1.0, 0.05));
        }
    }
}

TEST_CASE("Smooth gives both ears one mask") {
    const std::vector<float> left =
        between(plus(synthetic({}), {noise(200, 1), noise(200, 2)}, 10.0, 0.3), 0.0)[0];
    std::vector<float> right = left;
    for (float& sample : right)
        sample *= 0.25f;
    Ears ears = between(smoothed(binaural({left, right})), 0.0);
    for (float& sample : ears[1])
        sample *= 4.0f;
    CHECK(errorDb(ears[0], left) > -40.0);
    CHECK(errorDb(ears[1], ears[0]) < -120.0);
}
