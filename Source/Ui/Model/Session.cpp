#include "Ui/Model/Session.h"

#include "Base/Errors.h"
#include "Reverb/Parameters/IdleControls.h"
#include "Ui/Model/Library.h"

namespace auricle::ui {
namespace {

constexpr std::size_t mostSteps = 200;
/// Rooms further back in the history are opened again by name, so that browsing does not fill the memory.
constexpr std::size_t mostRoomsHeld = 4;

/// How long closing the window waits for a preset or a head that is still being opened.
constexpr std::chrono::seconds patienceAtClosing{1};

} // namespace

Session::Session(plugin::Processor& processor) : processor_(processor) {
    poll();
    // Until a host prepares it, a reverb builds nothing of its own accord.
    processor_.reverb().start();
}

Session::~Session() {
    endGesture();
    while (!presets_.empty() && presets_.front().opened->waitFor(patienceAtClosing))
        finishPreset();
    if (openingHead_ && openingHead_->waitFor(patienceAtClosing))
        finishHead();
}

void Session::poll() {
    readStatus();
    while (!presets_.empty() && presets_.front().opened->ready())
        finishPreset();
    if (openingHead_ && openingHead_->ready())
        finishHead();
}

void Session::readStatus() {
    const std::uint64_t before = std::exchange(status_, processor_.reverb().status()).problemRevision;
    if (status_.problem && status_.problemRevision != before)
        error_ = status_.problem.message;
}

std::string_view Session::whyDisabled(Id id) const {
    if (id == Id::smoothRadius && (*this)[Id::smooth] == 0.0)
        return "Smooth is at 0 %";
    if (id == Id::headphoneFilter && !status_.headphones)
        return "No filter is loaded";
    return status_.scene ? whyIdle(*status_.scene, id) : "";
}

void Session::dismissError() {
    processor_.reverb().reportProblem({});
    readStatus();
    error_.clear();
}

void Session::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        processor_.reverb().report(error_ = error.what());
    }
}

void Session::beginGesture() {
    if (!gesture_)
        gesture_.emplace();
}

void Session::endGesture() {
    if (!gesture_)
        return;
    for (const auto& [id, before] : gesture_->values)
        processor_.hostParameter(id).endGesture();
    record(pruned(*gesture_));
    gesture_.reset();
}

void Session::set(Id id, double value) {
    if (!gesture_) {
        record(apply({{{id, parameter(id).clamp(value)}}}));
        return;
    }
    if (gesture_->values.try_emplace(id, (*this)[id]).second)
        processor_.hostParameter(id).beginGesture();
    processor_.hostParameter(id).assign(value);
}

void Session::nudge(Id id, double value) {
    if (history().nudged == id) {
        assign(id, value);
    } else if (value != (*this)[id]) {
        set(id, value);
        history().nudged = id;
    }
}

void Session::loadRoom(const std::string& name) {
    for (OpeningPreset& preset : presets_)
        preset.setsRoom = false;
    const Change before{.room = currentRoom()};
    processor_.loadRoom(name);
    readStatus();
    record(pruned(before));
}

void Session::loadPreset(const std::string& preset) {
    const auto open = [preset](const Cancel&) { return plugin::OpenedPreset(Preset::open(preset)); };
    presets_.push_back({preset, std::make_unique<DiskTask<plugin::OpenedPreset>>(open)});
}

void Session::finishPreset() {
    OpeningPreset opening = std::move(presets_.front());
    presets_.pop_front();
    attempt([&] {
        plugin::OpenedPreset preset = opening.opened->take();
        if (!opening.setsRoom)
            preset.room.reset();
        const Change before = snapshot();
        processor_.setPreset(preset);
        readStatus();
        record(pruned(before));
    });
}

void Session::resetControls() {
    Change change;
    for (const Parameter& row : parameters())
        change.values[row.id] = row.initial;
    record(apply(change));
}

void Session::loadHeadphones(const std::string& file) {
    attempt([&] {
        record(apply({.values = {{Id::headphoneFilter, 1.0}},
                      .headphones = file.empty() ? nullptr
                                                 : std::make_shared<const HeadphoneFilter>(
                                                       HeadphoneFilter::open(file))}));
    });
}

void Session::loadHead(const std::string& file) {
    openingHead_.reset();
    triedHead_ = file;
    headPlaces_ = 0;
    if (file.empty())
        record(apply({.head = nullptr}));
    else
        openHead(file, 0);
}

void Session::stepHead(int places) {
    if (canStepHead())
        openHead(triedHead_.empty() ? status_.head->name() : triedHead_, headPlaces_ += places);
}

void Session::openHead(const std::string& from, int places) {
    openingHead_ = std::make_unique<DiskTask<TriedHead>>([from, places](const Cancel& cancel) {
        TriedHead tried{places == 0 ? from : neighbourOf(from, places)};
        try {
            tried.head = std::make_shared<const Head>(Head::open(tried.file, cancel));
        } catch (const Error& error) {
            tried.failure = error.what();
        }
        return tried;
    });
}

void Session::finishHead() {
    const std::unique_ptr<DiskTask<TriedHead>> opening = std::move(openingHead_);
    headPlaces_ = 0;
    attempt([&] {
        const TriedHead tried = opening->take();
        triedHead_ = tried.head ? "" : tried.file;
        if (!tried.head)
            throw Error(tried.failure);
        dismissError();
        record(apply({.head = tried.head}));
    });
}

Session::RoomRef Session::currentRoom() const {
    if (!status_.loading.empty() || !status_.scene)
        return {status_.loading};
    return {status_.scene->file->name(), status_.scene->file};
}

Session::Change Session::snapshot() const {
    Change all{{}, currentRoom(), status_.headphones, status_.head};
    for (const Parameter& row : parameters())
        all.values[row.id] = (*this)[row.id];
    return all;
}

Session::Change Session::pruned(Change change) const {
    std::erase_if(change.values, [this](const auto& value) { return (*this)[value.first] == value.second; });
    // Two files of one name differ if it was saved over between them.
    const RoomRef current = currentRoom();
    if (change.room && (change.room->name.empty() ||
                        (change.room->name == current.name &&
                         (!change.room->file || !current.file || change.room->file == current.file))))
        change.room.reset();
    if (change.headphones == status_.headphones)
        change.headphones.reset();
    if (change.head == status_.head)
        change.head.reset();
    return change;
}

void Session::assign(Id id, double value) {
    processor_.hostParameter(id).assign(value);
}

Session::Change Session::apply(const Change& change) {
    readStatus();
    const Change wanted = pruned(change);
    Change inverse;
    if (wanted.room) {
        inverse.room = currentRoom();
        if (wanted.room->file)
            processor_.setRoom(wanted.room->file);
        else
            processor_.loadRoom(wanted.room->name);
    }
    for (const auto& [id, value] : wanted.values) {
        inverse.values[id] = (*this)[id];
        assign(id, value);
    }
    if (wanted.headphones) {
        inverse.headphones = status_.headphones;
        processor_.setHeadphoneFilter(*wanted.headphones);
    }
    if (wanted.head) {
        inverse.head = status_.head;
        processor_.setHead(*wanted.head);
    }
    readStatus();
    return inverse;
}

void Session::record(Change inverse) {
    if (inverse.empty())
        return;
    std::vector<Change>& done = history().done;
    history().undone.clear();
    history().nudged.reset();
    done.push_back(std::move(inverse));
    if (done.size() > mostSteps)
        done.erase(done.begin());
    std::size_t rooms = 0;
    for (std::size_t i = done.size(); i-- > 0;)
        if (std::optional<RoomRef>& room = done[i].room; room && ++rooms > mostRoomsHeld)
            room->file.reset();
}

void Session::step(std::vector<Change>& from, std::vector<Change>& to) {
    history().nudged.reset();
    // A step that changes nothing, such as a room that failed to load, is passed over.
    while (!from.empty()) {
        Change inverse = apply(from.back());
        from.pop_back();
        if (!inverse.empty()) {
            to.push_back(std::move(inverse));
            return;
        }
    }
}

} // namespace auricle::ui
