#include "App/Audition.h"
#include "Base/Listed.h"
#include "Base/System/Path.h"

#include <cstdio>
#include <utility>

namespace auricle::app {
namespace {

constexpr std::size_t outlineBins = 800;
constexpr std::chrono::seconds savingInterval{5};

} // namespace

template <typename Work>
bool Audition::attempt(const Work& work) {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        report(error.what());
        return false;
    }
}

void Audition::report(const std::string& error, Problem::Kind kind) {
    if (!startErrors_) {
        audio_.reverb().reportProblem({kind, error});
        return;
    }
    // Together with another, an error about the sound does not go when a sound opens.
    Problem& all = *startErrors_;
    all = all ? Problem{Problem::Kind::request, all.message + "  " + error} : Problem{kind, error};
}

Audition::Audition(const Folders& folders, const Launch& launch)
    : folders_(folders), storage_(folders.settings), startErrors_(Problem()) {
    attempt([&] { preferences_ = savedPreferences_ = storage_.readPreferences(); });
    attempt([&] { storage_.restoreState(audio_); });
    const bool gotSound = !launch.sound.empty() && openSound(launch.sound);
    if (!gotSound && !openSound(preferences_.sound))
        openSound(Preferences().sound);
    player().setLooping(preferences_.looping);

    Reverb& reverb = audio_.reverb();
    const bool gotRoom = launch.room.empty() || attempt([&] {
                             reverb.setRoom(std::make_shared<const RoomFile>(RoomFile::open(launch.room)));
                         });
    devices_.open(preferences_.device);
    setPlaying(launch.play && gotRoom && (gotSound || launch.sound.empty()));

    if (const Problem errors = std::exchange(startErrors_, std::nullopt).value_or(Problem()))
        reverb.reportProblem(errors);
}

Audition::~Audition() {
    remember(true);
    printNewErrors();
}

void Audition::noteWindowSize(int width, int height) noexcept {
    preferences_.windowWidth = width;
    preferences_.windowHeight = height;
}

bool Audition::openSound(const std::string& name) {
    try {
        audio_.open(Sound(name));
    } catch (const std::exception& error) {
        report(error.what(), Problem::Kind::sound);
        return false;
    }
    if (audio_.reverb().status().problem.kind == Problem::Kind::sound)
        audio_.reverb().reportProblem({});
    if (const SoundFacts& sound = player().sound(); !sound.warnings.empty())
        report(sound.name + ": " + listed(sound.warnings), Problem::Kind::sound);
    preferences_.sound = player().sound().name;
    outline_.clear();
    outlining_.emplace([sound = preferences_.sound](Progress& progress) {
        try {
            return Sound(sound).outline(outlineBins, progress.cancel);
        } catch (const std::exception&) {
            return std::vector<float>(); // The player reports damage when it gets there.
        }
    });
    return true;
}

void Audition::setPlaying(bool playing) {
    if (measuring_)
        return;
    if (playing)
        setLive(false);
    player().setPlaying(playing && devices_.state().running);
}

void Audition::setLive(bool live) {
    if (measuring_ || live == audio_.live())
        return;
    const AudioCallback::Pause pause(audio_);
    devices_.setUse({.input = live});
    if (live && !devices_.state().inputOpen) {
        report("Live input is not available. " + devices_.state().problem);
        devices_.setUse({});
        return;
    }
    audio_.setLive(live);
}

void Audition::startExport(Exported what, const std::filesystem::path& file) {
    Reverb& reverb = audio_.reverb();
    preferences_.exportFolder = utf8Of(file.parent_path());
    notice_ = "Exporting " + utf8Of(file.filename());
    export_.emplace([&reverb, what, file, sound = player().sound().name](Progress& progress) {
        reverb.settle();
        const NowPlaying heard{sound, reverb.status(), reverb.settings()};
        return (what == Exported::render ? exportRender : exportRoom)(heard, file, progress);
    });
}

void Audition::cancelExport() noexcept {
    if (export_)
        export_->cancel();
}

std::optional<double> Audition::exportShare() const noexcept {
    return export_ ? std::optional(export_->share()) : std::nullopt;
}

void Audition::setMeasuring(bool measuring) {
    if (!measuring)
        measuring_.reset();
    else if (!measuring_)
        measuring_.emplace(audio_, devices_, folders_.measurements);
}

void Audition::poll() {
    devices_.poll();
    if (!devices_.state().running)
        player().setPlaying(false);
    collect();
    if (Clock::now() - savedAt_ > savingInterval && !measuring_)
        remember(false);
    printNewErrors();
}

void Audition::collect() {
    if (const std::string error = player().takeError(); !error.empty())
        report(error, Problem::Kind::sound);
    if (outlining_ && outlining_->done()) {
        outline_ = outlining_->take();
        outlining_.reset();
    }
    if (export_ && export_->done()) {
        try {
            notice_ = export_->take();
        } catch (const Cancelled&) {
            notice_ = "The export was cancelled, and nothing was written.";
        } catch (const std::exception& error) {
            notice_ = "The export failed, and nothing was written.";
            report(error.what());
        }
        export_.reset();
    }
}

void Audition::printNewErrors() {
    const auto print = [](const std::string& text) {
        if (!text.empty())
            std::fprintf(stderr, "auricle-app: %s\n", text.c_str());
    };
    const Status status = audio_.reverb().status();
    if (std::exchange(printedProblemRevision_, status.problemRevision) != status.problemRevision)
        print(status.problem.message);
    if (const std::string device = devices_.state().problem; std::exchange(printedProblem_, device) != device)
        print(device);
}

void Audition::remember(bool closing) {
    savedAt_ = Clock::now();
    preferences_.device = devices_.choice();
    preferences_.looping = player().looping();
    // A failure is reported once for each change, and not every few seconds.
    if (std::exchange(savedPreferences_, preferences_) != preferences_)
        attempt([&] { storage_.write(preferences_); });

    const Status status = audio_.reverb().status();
    const Settings settings = audio_.reverb().settings();
    const std::uint64_t revision = audio_.stateRevision();
    const bool same =
        settings == savedSettings_ && status.scene == savedScene_.lock() && revision == savedRevision_;
    if (!closing && (status.busy || same))
        return;
    savedSettings_ = settings;
    savedScene_ = status.scene;
    savedRevision_ = revision;
    attempt([&] { storage_.saveState(audio_); });
}

} // namespace auricle::app
