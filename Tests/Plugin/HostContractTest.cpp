// What hosts rely on: reset, the tail, mono tracks, gestures and their own preset lists.
#include "Base/Samples.h"
#include "Plugin/HostCalls.h"
#include "Plugin/Processor.h"
#include "Reverb/Playing.h"
#include "Room/BuiltIn.h"
#include "Support/Catch.h"
#include "Support/TestSignals.h"

#include <set>
#include <thread>

using namespace auricle;
using namespace auricle::plugin;
using namespace auricle::test;
using Set = juce::AudioChannelSet;

namespace {

/// What a wrapper hears of the processor.
struct Listener final : juce::AudioProcessorListener {
    explicit Listener(Processor& heard) : processor(heard) { processor.addListener(this); }
    ~Listener() override { processor.removeListener(this); }
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    void audioProcessorParameterChanged(juce::AudioProcessor*, int index, float) override {
        ++(touched.contains(index) ? changesInGestures : changesOutside);
    }
    void audioProcessorParameterChangeGestureBegin(juce::AudioProcessor*, int index) override {
        touched.insert(index);
    }
    void audioProcessorParameterChangeGestureEnd(juce::AudioProcessor*, int index) override {
        touched.erase(index);
    }
    void audioProcessorChanged(juce::AudioProcessor*, const ChangeDetails& details) override {
        // All that JUCE's AU passes on.
        toldAsAu =
            toldAsAu || details.programChanged || details.latencyChanged || details.parameterInfoChanged;
    }

    Processor& processor;
    std::set<int> touched;
    int changesInGestures = 0;
    int changesOutside = 0;
    bool toldAsAu = false;
};

int programNamed(Processor& processor, const juce::String& name) {
    for (int index = 0; index < processor.getNumPrograms(); ++index)
        if (processor.getProgramName(index) == name)
            return index;
    FAIL("no program " << name);
    return 0;
}

} // namespace

TEST_CASE("reset() is safe from a second thread while a control moves", "[stress]") {
    Processor processor;
    processor.setRoom(roomOf(distinctChannels(4, 6000)));
    prepare(processor);
    const std::uint64_t before = processor.reverb().status().revision;
    std::atomic<bool> done = false;
    std::thread other([&] {
        while (!done) {
            processor.reset();
            std::this_thread::yield();
        }
    });
    const Channels sent = noiseInput(2, 256);
    bool finite = true;
    for (int block = 0; processor.reverb().status().revision < before + 60; ++block) {
        processor.hostParameter(Id::low).setValue(static_cast<float>(block % 100) / 100.0f);
        finite = std::isfinite(energyDb(process(processor, sent, 64)[leftEar])) && finite;
    }
    done = true;
    other.join();
    CHECK(finite);
}

TEST_CASE("The reset that comes with an AU's bypass leaves the fade and the tail, and a later one does not") {
    const auto heard = [](int resets) {
        Processor processor;
        prepare(processor);
        return process(processor, noiseInput(2, 4410, 8820), 441, [&](int frame) {
            if (frame == 4410 || frame == 8820)
                processor.getBypassParameter()->setValueNotifyingHost(frame == 4410 ? 1.0f : 0.0f);
            for (int i = 0; frame == 4410 && i < resets; ++i)
                processor.reset();
        });
    };
    CHECK((heard(1) == heard(0)));
    CHECK(peakOf(std::span(heard(0)[leftEar]).subspan(9000)) > 1e-4f);
    CHECK(peakOf(std::span(heard(2)[leftEar]).subspan(4410)) == 0.0f);
}

TEST_CASE("Before activation, the tail is no less than that of the room that will play") {
    Processor original;
    const double first = original.getTailLengthSeconds();
    original.loadRoom("cathedral");
    const double whileLoading = original.getTailLengthSeconds();
    prepare(original);
    const double tail = original.getTailLengthSeconds();
    CHECK(tail == Approx(original.reverb().status().scene->shaped.seconds()).margin(0.01));

    Processor restored;
    restore(restored, save(original));
    for (const double reported : {first, whileLoading, restored.getTailLengthSeconds()})
        CHECK((reported >= tail && reported < 62.0));
}

TEST_CASE("A mono track hears one ear of the room, so that nothing cancels") {
    const std::vector<float> response = decayingNoise(900, 900.0, 1);
    std::vector<float> other = response;
    const float otherGain = GENERATE(-1.0f, 0.0f, 4.0f);
    for (float& tap : other)
        tap *= otherGain;
    Processor processor;
    processor.setSettings(rawSettings());
    processor.setRoom(roomOf({response, other}));
    processor.hostParameter(Id::mix).assign(75.0);
    REQUIRE(setLayout(processor, Set::mono(), Set::mono()));
    prepare(processor);

    const Channels sent = noiseInput(1, 1000, 1000);
    std::vector<double> expected = convolve(sent[0], otherGain > 1.0f ? other : response);
    for (std::size_t i = 0; i < sent[0].size(); ++i)
        expected[i] = 0.75 * expected[i] + 0.25 * static_cast<double>(sent[0][i]);
    CHECK(errorDb(process(processor, sent).at(0), expected) < -120.0);

    processor.getBypassParameter()->setValue(1.0f);
    prepare(processor);
    CHECK((process(processor, sent) == sent));
}

TEST_CASE("On a mono track, a built-in room is as loud as at one ear and still turns") {
    const Channels sent = noiseInput(1, 4000, 4000);
    const auto leftEarOf = [&](const Set& output) {
        Processor processor;
        processor.hostParameter(Id::yaw).assign(50.0);
        processor.hostParameter(Id::mix).assign(60.0);
        REQUIRE(setLayout(processor, Set::mono(), output));
        prepare(processor);
        return process(processor, sent).at(leftEar);
    };
    CHECK(errorDb(leftEarOf(Set::mono()), leftEarOf(Set::stereo())) < -120.0);
}

TEST_CASE("A preset changes each parameter within a gesture, and a restore makes none") {
    Processor processor;
    const std::string state = save(processor);
    Listener host(processor);
    processor.loadPreset("vocal-hall-send");
    CHECK(host.changesInGestures >= 2);
    CHECK(host.changesOutside == 0);
    CHECK(host.touched.empty());

    const int inGestures = std::exchange(host.changesInGestures, 0);
    restore(processor, state);
    CHECK(host.changesInGestures == 0);
    CHECK(host.changesOutside == inGestures);
}

TEST_CASE("A change of room is told in a way that an AU passes on") {
    Processor processor;
    const Listener host(processor);
    processor.loadRoom("living-room");
    CHECK(host.toldAsAu);
}

TEST_CASE("The host's preset list has every built-in room and factory preset") {
    Processor processor;
    REQUIRE(static_cast<std::size_t>(processor.getNumPrograms()) ==
            1 + builtInRooms().size() + factoryPresets().size());
    processor.setCurrentProgram(programNamed(processor, "Vocal hall send"));
    CHECK(processor.preset() == Preset::open("vocal-hall-send"));

    const Settings settings = processor.reverb().settings();
    processor.setCurrentProgram(programNamed(processor, "Room: Living room"));
    for (const int nothing : {0, -1, processor.getNumPrograms()})
        processor.setCurrentProgram(nothing);
    CHECK(processor.preset() == Preset{settings, "living-room"});
}

TEST_CASE("Restoring a project never loads a program, whenever the host sets its number") {
    Processor original;
    const int noted = programNamed(original, "Mix check");
    original.setCurrentProgram(noted);
    original.setRoom(roomOf(distinctChannels(4)));
    original.hostParameter(Id::mix).assign(12.0);
    const std::string state = save(original);

    Processor processor;
    prepare(processor);
    processor.setCurrentProgram(noted + 1);
    restore(processor, state);
    CHECK(processor.getCurrentProgram() == noted);
    // In a release with a longer list, the host's number can be another entry's.
    for (const int number : {0, noted + 1, noted})
        processor.setCurrentProgram(number);
    std::ignore = process(processor, noiseInput(2, 441));
    processor.setCurrentProgram(noted);
    CHECK((save(processor) == state));

    processor.setCurrentProgram(programNamed(processor, "Near field"));
    CHECK(processor.preset() == Preset::open("near-field"));
}
