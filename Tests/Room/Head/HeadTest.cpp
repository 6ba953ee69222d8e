#include "Room/Head.h"

#include "Room/Head/Sphere.h"
#include "Room/Refusal.h"
#include "Room/Vector3.h"
#include "Support/TestSignals.h"

using namespace auricle;
using namespace auricle::test;

namespace {

const Sphere& sphere() {
    static const Sphere model({});
    return model;
}

Head open(const Sofa& sofa) {
    const Scratch scratch;
    return Head::open(sofa.save(scratch / "head.sofa"));
}

const Head& plainHead() {
    static const Head head = open(sphere().sofa(rings(15)));
    return head;
}

std::string warningsOf(const Head& head) {
    std::string text;
    for (const Problem& warning : head.warnings())
        text += warning.message + "\n";
    return text;
}

/// On no grid, and short of the sides, where the far ear has a bright spot that is narrower than a grid's
/// steps.
const std::vector<Direction> probes{{7.0, 3.0},    {38.0, -22.0},  {-52.0, 8.0},
                                    {142.0, 37.0}, {-157.0, -7.0}, {-100.0, 67.0}};

void checkSoundsLikeSphere(const Head& head) {
    CueErrors errors;
    for (const Direction& direction : probes) {
        const Ears ears = head.at(direction);
        errors.add(cuesOf(ears), cuesOf(sphere().at(direction)));
        for (const double hz : {60.0, 300.0, 1000.0, 3000.0, 8000.0}) {
            CAPTURE(direction.azimuthDegrees, hz);
            const std::size_t nearer = direction.azimuthDegrees > 0.0 ? leftEar : rightEar;
            CHECK(gainDbAt(ears[nearer], hz, 48000.0) ==
                  Approx(gainDbAt(plainHead().at(direction)[nearer], hz, 48000.0)).margin(0.7));
        }
    }
    CHECK(errors.delayMicroseconds < 20.0);
    CHECK(errors.levelDb < 0.7);
}

/// The mean over the sphere of each ear's power, and of their product.
template <typename Model>
std::array<double, 3> diffuseMeansOf(const Model& model, double hz) {
    std::array<double, 3> means{};
    for (const Direction& direction : spiral(150)) {
        const Ears ears = model.at(direction);
        const std::complex<double> left = spectrumAt(ears[leftEar], hz);
        const std::complex<double> right = spectrumAt(ears[rightEar], hz);
        means = {means[0] + std::norm(left) / 150.0, means[1] + std::norm(right) / 150.0,
                 means[2] + (left * std::conj(right)).real() / 150.0};
    }
    return means;
}

/// Calls `change` with the index and the samples of each ear's response.
template <typename Change>
void forEachRow(Sofa& sofa, Change change) {
    Sofa::Variable& responses = sofa.variables["Data.IR"];
    for (std::size_t row = 0; row < 2 * responses.shape[0]; ++row)
        change(row, std::span(responses.values).subspan(row * responses.shape[2], responses.shape[2]));
}

void checkNoHead(const Sofa& sofa, const std::string& cause) {
    const Scratch scratch;
    checkFails(scratch / "a.sofa", cause, [&] { return Head::open(sofa.save(scratch / "a.sofa")); });
}

CueErrors largestStepOf(const Head& head, double elevationDegrees) {
    CueErrors steps;
    Cues last = cuesOf(head.at({0.0, elevationDegrees}));
    for (int step = 1; step <= 144; ++step) {
        const Cues cues = cuesOf(head.at({2.5 * step, elevationDegrees}));
        steps.add(cues, last);
        last = cues;
    }
    return steps;
}

} // namespace

TEST_CASE("A head is equalised to the diffuse field, with its bass restored and its own coherence") {
    // Three quarters of these directions crowd round the left ear, and must count for no more than their
    // area.
    std::vector<Direction> directions = spiral(300);
    for (const Direction& direction : spiral(12000))
        if (space::towards(direction).y > 0.85)
            directions.push_back(direction);
    const Head head = open(sphere().sofa(directions));
    CHECK(warningsOf(head).empty());
    for (const double hz : {46.875, 187.5, 375.0, 750.0, 3000.0, 12000.0}) {
        CAPTURE(hz);
        const auto [left, right, cross] = diffuseMeansOf(head, hz);
        CHECK(10.0 * std::log10(left) == Approx(0.0).margin(0.6));
        CHECK(10.0 * std::log10(right) == Approx(0.0).margin(0.6));
        CHECK(head.diffusePower(leftEar, hz) == Approx(left).epsilon(0.04));
        const std::array<double, 3> model = diffuseMeansOf(sphere(), hz);
        CHECK(head.diffuseCoherence(hz) == Approx(model[2] / model[0]).margin(0.08));
    }
    CHECK(spectrumAt(head.at({33.0, 12.0})[rightEar], 0.0).real() == Approx(1.0).margin(0.01));
}

TEST_CASE("Any grid gives the same head") {
    SECTION("rings, with each pole many times") {
        CHECK(plainHead().description() == "a head with 266 directions, from -90 to 90 degrees of elevation");
        checkSoundsLikeSphere(plainHead());
    }
    SECTION("no floor") {
        const Head head = open(sphere().sofa(rings(10, -40)));
        CHECK(warningsOf(head).empty());
        checkSoundsLikeSphere(head);
        CHECK(cuesOf(head.at({0.0, -90.0})).delayMicroseconds == Approx(0.0).margin(30.0));
        CHECK(largestStepOf(head, -60.0).delayMicroseconds < 30.0);
    }
    SECTION("interaural-polar, in Cartesian coordinates") {
        std::vector<Direction> directions;
        std::vector<double> positions;
        for (const Direction& polar : rings(10, -80, 80)) {
            const space::Vector turned = space::towards(polar);
            directions.push_back(space::directionOf({turned.x, turned.z, turned.y}));
            positions.insert(positions.end(), {turned.x, turned.z, turned.y});
        }
        Sofa sofa = sphere().sofa(directions);
        sofa.variables["SourcePosition"] = cartesian(positions);
        checkSoundsLikeSphere(open(sofa));
    }
    SECTION("two distances") {
        std::vector<Direction> directions = spiral(300);
        std::ranges::copy(rings(15), std::back_inserter(directions));
        Sofa sofa = sphere().sofa(directions);
        for (std::size_t i = 0; i < 300; ++i)
            sofa.variables["SourcePosition"].values[3 * i + 2] = 0.3;
        const Head head = open(sofa);
        CHECK((head.contents() == plainHead().contents()));
        CHECK(mentions(warningsOf(head), "1.5 m is used"));
    }
    SECTION("too dense to keep") {
        const Head head = open(Sphere({.frames = 256}).sofa(spiral(6000)));
        CHECK(head.contents().directions.size() <= 2800);
        CHECK(head.contents().directions.size() > 1400);
        checkSoundsLikeSphere(head);
    }
}

TEST_CASE("However a head was saved, it sounds the same") {
    Sofa sofa = sphere().sofa(rings(15));
    std::string warning;
    SECTION("at another rate, with a long lead and a long end") {
        sofa = Sphere({.sampleRate = GENERATE(44100.0, 96000.0), .frames = 1500, .leadFrames = 700})
                   .sofa(rings(15));
    }
    SECTION("with its delays in Data.Delay") {
        Sofa::Variable delays{{sofa.variables["Data.IR"].shape[0], 2}, {}};
        forEachRow(sofa, [&](std::size_t, std::span<double> row) {
            const auto first = std::ranges::max_element(row) - 30;
            delays.values.push_back(static_cast<double>(first - row.begin()) + 0.25);
            std::ranges::rotate(row, first);
        });
        sofa.variables["Data.Delay"] = delays;
    }
    SECTION("with time counted from the head's centre") {
        forEachRow(sofa,
                   [](std::size_t, std::span<double> row) { std::ranges::rotate(row, row.begin() + 72); });
    }
    SECTION("already equalised") {
        std::size_t at = 0;
        sofa.variables["Data.IR"].values.assign(sofa.variables["Data.IR"].values.size(), 0.0);
        for (const Direction& direction : rings(15))
            for (const std::vector<float>& ear : plainHead().at(direction))
                std::ranges::copy(ear, &sofa.variables["Data.IR"].values[384 * at++]);
    }
    SECTION("inverted, and at the scale of integers") {
        for (double& sample : sofa.variables["Data.IR"].values)
            sample *= -32768.0;
        CHECK(errorDb(open(sofa).at(probes[0])[leftEar], plainHead().at(probes[0])[leftEar]) < -80.0);
    }
    SECTION("with one ear inverted") {
        forEachRow(sofa, [](std::size_t index, std::span<double> row) {
            for (double& sample : row)
                sample *= index % 2 == 0 ? -1.0 : 1.0;
        });
        warning = "opposite polarities";
    }
    SECTION("with mirrored labels") {
        for (std::size_t i = 0; i < sofa.variables["SourcePosition"].values.size(); i += 3)
            sofa.variables["SourcePosition"].values[i] *= -1.0;
        warning = "mirrored";
    }
    SECTION("with some loudspeakers late") {
        forEachRow(sofa, [](std::size_t index, std::span<double> row) {
            if (index / 2 % 3 == 0)
                std::ranges::rotate(row, row.end() - 150);
        });
        warning = "moved into line";
    }
    SECTION("with a direction missing") {
        forEachRow(sofa, [](std::size_t index, std::span<double> row) {
            if (index == 100)
                std::ranges::fill(row, 0.0);
        });
        warning = "silent in 1 of its 266 directions";
    }
    const Head head = open(sofa);
    CAPTURE(warningsOf(head));
    CHECK(head.warnings().size() == (warning.empty() ? 0 : 1));
    CHECK(mentions(warningsOf(head), warning));
    checkSoundsLikeSphere(head);
}

TEST_CASE("A head's ears keep their difference in level") {
    const Head head = open(Sphere({.rightGain = 0.5}).sofa(rings(15)));
    CHECK(cuesOf(head.at(probes[0])).levelDb ==
          Approx(cuesOf(sphere().at(probes[0])).levelDb + 6.0).margin(0.3));
    CHECK(head.diffusePower(leftEar, 2000.0) / head.diffusePower(rightEar, 2000.0) ==
          Approx(4.0).epsilon(0.05));
    CHECK(mentions(warningsOf(head), "left ear is 6.0 dB louder"));
}

TEST_CASE("A head's directions share one time origin") {
    const auto peakAt = [](const Ears& ears) {
        return std::ranges::max_element(ears[leftEar]) - ears[leftEar].begin();
    };
    const auto later = [&](const auto& model) {
        return peakAt(model.at({0.0, 0.0})) - peakAt(model.at({105.0, 0.0}));
    };
    REQUIRE(later(sphere()) > 10);
    CHECK(std::abs(later(plainHead()) - later(sphere())) <= 1);
}

TEST_CASE("No step of 2.5 degrees moves a head's cues by 50 microseconds or 2 dB") {
    for (const double elevation : {0.0, 22.0}) {
        const CueErrors steps = largestStepOf(plainHead(), elevation);
        CHECK(steps.delayMicroseconds < 50.0);
        CHECK(steps.levelDb < 2.0);
    }
    CHECK(largestStepOf(Head::kemar(), 4.0).delayMicroseconds < 50.0);
}

TEST_CASE("Between its directions, a head is closer to the truth than the nearest of them") {
    const Head dense = open(sphere().sofa(rings(5)));
    HeadContents kept;
    for (const Direction& direction : dense.contents().directions)
        if (std::remainder(direction.azimuthDegrees, 15.0) == 0.0 &&
            std::remainder(direction.elevationDegrees, 15.0) == 0.0) {
            kept.directions.push_back(direction);
            kept.responses.push_back(dense.at(direction));
        }
    const Head sparse("sparse", kept);
    for (const double azimuth : {5.0, 35.0, 65.0, 140.0, -40.0, -160.0}) {
        CAPTURE(azimuth);
        const std::size_t nearer = azimuth > 0.0 ? leftEar : rightEar;
        const std::vector<float> truth = dense.at({azimuth, 5.0})[nearer];
        CHECK(errorDb(sparse.at({azimuth, 5.0})[nearer], truth) <
              errorDb(sparse.at({azimuth - 5.0, 0.0})[nearer], truth) - 10.0);
    }
}

TEST_CASE("A head made from its contents gives the same samples, and refuses damaged ones") {
    for (const Head& head : {plainHead(), Head::kemar()}) {
        const Head copy("copy", head.contents());
        CHECK(copy.description() == head.description());
        CHECK(copy.diffuseCoherence(500.0) == head.diffuseCoherence(500.0));
        for (const Direction& direction : probes) {
            CHECK((copy.at(direction) == head.at(direction)));
            CHECK(copy.at(direction)[rightEar].size() == head.frames());
        }
    }
    CHECK((plainHead().at(plainHead().contents().directions[40]) == plainHead().contents().responses[40]));

    const auto check = [](const std::string& cause, auto damage) {
        HeadContents contents = plainHead().contents();
        damage(contents);
        checkFails("stored", cause, [&] { return Head("stored", contents); });
    };
    check("damaged", [](HeadContents& head) { head.responses.pop_back(); });
    check("damaged", [](HeadContents& head) { head.responses[3][rightEar].pop_back(); });
    check("damaged", [](HeadContents& head) { head.responses[3][leftEar][9] = std::nanf(""); });
    check("damaged", [](HeadContents& head) { head.directions[3].azimuthDegrees = std::nan(""); });
    check("damaged", [](HeadContents& head) { head.directions[3] = head.directions[200]; });
    check("too little", [](HeadContents& head) {
        head.directions.resize(30);
        head.responses.resize(30);
    });
}

TEST_CASE("What is not a head is refused with the cause") {
    checkNoHead(Sphere({.frames = 2400, .reverberation = 0.03}).sofa(rings(30)), "this is a room");
    checkNoHead(sphere().sofa(rings(5, 0, 0)), "only 50% of the sphere");
    checkNoHead(sphere().sofa({{0.0, 0.0}}), "too little of the sphere");
    std::vector<Direction> frontal = rings(15);
    std::erase_if(frontal, [](const Direction& direction) { return space::towards(direction).x < -0.3; });
    checkNoHead(sphere().sofa(frontal), "nothing was measured near azimuth 180");
    checkNoHead(Sphere({.rightGain = 0.0}).sofa(rings(30)), "an ear is silent");

    const Scratch scratch;
    const std::string audio = saveAudio(scratch / "a.wav", distinctChannels(2));
    checkFails(audio, "not a SOFA file", [&] { return Head::open(audio); });
    Cancel cancel;
    cancel.request();
    CHECK_THROWS_AS(Head::open(sphere().sofa(rings(30)).save(scratch / "a.sofa"), cancel), Cancelled);
}

TEST_CASE("A doubtful head opens with a warning") {
    CHECK(mentions(warningsOf(open(sphere().sofa(rings(15, 0)))), "covers only 7"));
    CHECK(mentions(warningsOf(open(sphere().sofa(rings(45)))), "only 26 directions"));
    CHECK(mentions(warningsOf(open(Sphere({.sampleRate = 16000.0}).sofa(rings(30)))), "above 8 kHz"));
    Sofa turned = sphere().sofa(rings(30));
    turned.variables["ListenerView"] = cartesian({0, 1, 0});
    CHECK(mentions(warningsOf(open(turned)), "check its source positions"));
}

TEST_CASE("Of the measured sets, CIPIC's is a head and Surrey's are not") {
    NEEDS_RECORDINGS();
    const Head head =
        Head::open(recording("sofa/CIPIC_subject_003_hrir_final_itdInDelayField.sofa").string());
    CHECK(warningsOf(head).empty());
    CHECK(cuesOf(head.at({90.0, 0.0})).delayMicroseconds == Approx(750.0).margin(100.0));
    for (const auto& [name, cause] : {std::pair{"sofa/UniS_Room_A_BRIR_16k.sofa", "this is a room"},
                                      std::pair{"sofa/UniS_Anechoic_BRIR_48k.sofa", "too little"}}) {
        const std::string path = recording(name).string();
        checkFails(path, cause, [&] { return Head::open(path); });
    }
}
