// `auricle sweep` and `auricle measure`, run as a user would.
#include "Acoustics/Measure/SimulatedSession.h"
#include "Cli/Command.h"
#include "Reverb/Headphones/HeadphoneFilter.h"
#include "Room/Audio/AudioReader.h"
#include "Room/Refusal.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::test;

namespace {

/// A folder with the sweep file for some loudspeakers, and a recording of it.
struct Visit {
    Scratch scratch;
    std::string sweep = scratch / "sweep.wav";
    std::string take = scratch / "take.wav";
    std::string out = scratch / "out.wav";
    Session session;
    Room truth;
    acoustics::Recording recorded;

    explicit Visit(std::size_t speakers) : truth(toyRoom(acoustics::usualSpeakers(speakers), 44100.0)) {
        const Outcome made = auricleCommand(
            {"sweep", sweep, "--speakers", std::to_string(speakers), "--seconds", "1.5", "--gap", "0.5"});
        REQUIRE(made.status == 0);
        session.plan.speakers = acoustics::usualSpeakers(speakers);
        recorded = record(truth, session);
        writeChannels(take, recorded.sampleRate, recorded.ears);
    }

    [[nodiscard]] Outcome measure(std::vector<std::string> arguments) const {
        arguments.insert(arguments.begin(), {"measure", "--sweep", sweep, "--out", out});
        return auricleCommand(std::move(arguments));
    }

    [[nodiscard]] Room room() const { return RoomFile::open(out).room().room; }
};

void checkFailure(const Outcome& outcome, const std::string& words) {
    CAPTURE(outcome.err);
    CHECK(outcome.status == 1);
    CHECK(mentions(outcome.err, words));
}

} // namespace

TEST_CASE("One, two and seven loudspeakers give files of 2, 4 and 14 channels") {
    const std::size_t speakers = GENERATE(1U, 2U, 7U);
    const Visit visit(speakers);
    const Outcome outcome = visit.measure({visit.take});
    CAPTURE(outcome.out, outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK(outcome.err.empty());
    CHECK(mentions(outcome.out, "SNR"));
    CHECK(AudioReader(visit.out).channels() == 2 * speakers);
    const Room room = visit.room();
    for (std::size_t i = 0; i < speakers; ++i)
        CHECK(bandErrorDb(room.sources().at(i).ears, visit.truth.sources()[i].ears, 44100.0) < -40.0);
}

TEST_CASE("The headphone filter is saved alone for the headphone stage, or folded into the room") {
    const Visit visit(2);
    const std::string phones = visit.scratch / "phones.wav";
    const Room headphones = toyHeadphones();
    writeChannels(phones, 48000.0, record(headphones, visit.session).ears);

    REQUIRE(visit.measure({"--headphones", phones}).status == 0);
    const HeadphoneFilter filter = HeadphoneFilter::open(visit.out);
    CHECK(unevennessDb({headphones.sources()[0].ears[leftEar], headphones.sources()[1].ears[rightEar]},
                       filter.response(48000.0).sources()[0].ears, 48000.0) < 2.0);

    REQUIRE(visit.measure({visit.take}).status == 0);
    const Room plain = visit.room();
    REQUIRE(visit.measure({visit.take, "--headphones", phones}).status == 0);
    const Room taps = filter.response(44100.0);
    for (std::size_t ear = 0; ear < earCount; ++ear)
        CHECK(errorDb(visit.room().sources()[1].ears[ear],
                      convolve(plain.sources()[1].ears[ear], taps.sources()[0].ears[ear])) < -100.0);
}

TEST_CASE("Swapped ears bring a warning, and --ears puts them right") {
    const Visit visit(2);
    const Ears& ears = visit.recorded.ears;
    writeChannels(visit.take, 44100.0, std::array{ears[rightEar], ears[leftEar], ears[rightEar]});
    const Outcome swapped = visit.measure({visit.take});
    CHECK(swapped.status == 0);
    CHECK(mentions(swapped.err, "warning: " + visit.take + ": the ears look swapped"));
    CHECK(mentions(swapped.err, "--ears 2,1"));

    const Outcome right = visit.measure({"--ears", "2,3", visit.take, "--length", "0.5", "--drift", "0"});
    CHECK(right.err.empty());
    CHECK(visit.room().frames() == 22050);
    CHECK(bandErrorDb(visit.room().sources()[0].ears, visit.truth.sources()[0].ears, 44100.0) < -40.0);
}

TEST_CASE("A failed measurement names the file and the cause, and overwrites nothing") {
    Visit visit(2);
    writeBytes(visit.out, "precious");
    checkFailure(visit.measure({}), "give a recording");
    checkFailure(visit.measure({visit.scratch / "absent.wav"}), "absent.wav: ");
    checkFailure(visit.measure({visit.take, "--ears", "1,1"}), "two different channels");
    checkFailure(visit.measure({visit.take, "--speakers", "5"}), "does not fit 5 loudspeakers");
    checkFailure(visit.measure({visit.take, "--headphones", visit.take}), "does not look like headphones");
    checkFailure(visit.measure({visit.out}), "one of the inputs");
    checkFailure(auricleCommand({"sweep", visit.out, "--level", "3"}), "between -60 and 0 dB");
    checkFailure(auricleCommand({"sweep", visit.out, "--speakers", "FL,top"}), "'top' is not a loudspeaker");

    std::fill(visit.recorded.ears[leftEar].begin(), visit.recorded.ears[leftEar].end(), 0.0f);
    writeChannels(visit.take, 44100.0, visit.recorded.ears);
    checkFailure(visit.measure({visit.take}), visit.take + ": the left ear is silent");
    CHECK(readBytes(visit.out) == "precious");
    CHECK(std::distance(std::filesystem::directory_iterator(visit.scratch.path()), {}) == 3);
}

namespace {

/// A folder as Impulcifer's users make it: two loudspeakers are recorded again and again, with the head
/// turned.
struct TurningVisit : Visit {
    std::filesystem::path folder = scratch / "my_hrir";
    Room all = toyRoom(acoustics::usualSpeakers(7), 44100.0);

    TurningVisit() : Visit(2) { std::filesystem::create_directory(folder); }

    [[nodiscard]] const Ears& earsOf(Speaker speaker) const {
        return std::ranges::find(all.sources(), speaker, &Source::speaker)->ears;
    }

    /// Without the repeat of the first sweep, which Impulcifer does not play, unless `repeated`.
    std::string save(const std::string& name, const std::vector<Speaker>& speakers, bool repeated = false) {
        session.plan.speakers = speakers;
        session.startSeconds += 0.1;
        session.onTurn = [&](std::size_t turn, Ears& ears) {
            if (turn == speakers.size() && !repeated)
                ears = {std::vector<float>(100), std::vector<float>(100)};
        };
        writeChannels(folder / name, 44100.0, record(all, session).ears);
        return folder / name;
    }

    void saveOneSweep(const std::filesystem::path& file) const {
        writeChannels(file, 48000.0, std::array{acoustics::makeSequence(session.plan).sweep});
    }

    void checkRoomHas(const std::vector<Speaker>& speakers) const {
        const Room measured = room();
        for (const Speaker speaker : speakers) {
            CAPTURE(nameOf(speaker));
            const auto source = std::ranges::find(measured.sources(), speaker, &Source::speaker);
            REQUIRE(source != measured.sources().end());
            CHECK(bandErrorDb(source->ears, earsOf(speaker), 44100.0) < -40.0);
        }
    }
};

using enum Speaker;

} // namespace

TEST_CASE("A folder's recordings make one room, with the loudspeakers that their names give") {
    TurningVisit visit;
    visit.save("FL,FR.wav", {frontLeft, frontRight});
    visit.save("SR,BR.wav", {sideRight, backRight});
    visit.save("bl,sl.WAV", {backLeft, sideLeft});
    visit.save("X,FC.wav", {frontLeft, centre});
    for (const char* other : {"headphones.wav", "room-FL,FR-left.wav", "hesuvi.wav", "FL,FR.txt"})
        writeBytes(visit.folder / other, "not a recording of the room");
    visit.saveOneSweep(visit.folder / "test.wav");

    const Outcome outcome = auricleCommand({"measure", visit.folder, "--out", visit.out});
    CAPTURE(outcome.out, outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK(
        (std::ranges::count(outcome.err, '\n') == 1 && mentions(outcome.err, "headphones.wav is not used")));
    visit.checkRoomHas(acoustics::usualSpeakers(7));
    checkFailure(auricleCommand({"measure", visit.folder, "--out", visit.folder / "FL,FR.wav"}),
                 "one of the inputs");
}

TEST_CASE("Named recordings may be of a stereo sweep file, even where only one loudspeaker played") {
    TurningVisit visit;
    const Outcome outcome = visit.measure({visit.save("SR,BR.wav", {sideRight, backRight}, true),
                                           visit.save("FL,TFL.wav", {frontLeft, frontRight}, true),
                                           visit.save("FC.wav", {centre})});
    CAPTURE(outcome.out, outcome.err);
    REQUIRE(outcome.status == 0);
    CHECK((std::ranges::count(outcome.err, '\n') == 1 && mentions(outcome.err, "no place for TFL")));
    visit.checkRoomHas({sideRight, backRight, frontLeft, centre});

    // A lone recording goes by its name too, unless --speakers says otherwise.
    REQUIRE(visit.measure({visit.folder / "SR,BR.wav"}).status == 0);
    visit.checkRoomHas({sideRight, backRight});
    CHECK(mentions(visit.measure({visit.folder / "SR,BR.wav", "--speakers", "FL,FR"}).out, "true-stereo"));
}

TEST_CASE("Recordings that cannot be joined are named, and nothing is written") {
    TurningVisit visit;
    checkFailure(visit.measure({visit.folder}), "my_hrir: it holds no recording");
    const std::string pair = visit.save("FL,FR.wav", {frontLeft, frontRight});
    checkFailure(auricleCommand({"measure", visit.folder, "--out", visit.out}), "--sweep");
    checkFailure(visit.measure({pair, visit.take}), "take.wav: each of several recordings must be named");
    checkFailure(visit.measure({pair, visit.folder / "FR.wav"}), "FR.wav: FR is in " + pair);
    const std::string centreFile = visit.save("FC.wav", {centre, frontLeft});
    checkFailure(visit.measure({pair, centreFile, "--speakers", "2"}), "--speakers is for one recording");

    const Outcome outcome = visit.measure({centreFile, pair});
    checkFailure(outcome, "FC.wav: there is a sweep too many");
    CHECK(mentions(outcome.out, "FL,FR.wav: peak"));
    CHECK_FALSE(std::filesystem::exists(visit.out));
}

TEST_CASE("A recording that is much quieter than the others brings a warning") {
    TurningVisit visit;
    const std::string loud = visit.save("FL.wav", {frontLeft});
    visit.session.plan.levelDb -= 20.0;
    const Outcome outcome = visit.measure({loud, visit.save("FR.wav", {frontRight})});
    CAPTURE(outcome.err);
    CHECK(outcome.status == 0);
    CHECK((mentions(outcome.err, "FR.wav: it is 2") && mentions(outcome.err, "dB quieter than " + loud)));
    CHECK(mentions(outcome.out, "true-stereo"));
}
