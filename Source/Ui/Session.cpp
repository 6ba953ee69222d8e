#include "Ui/Session.h"

#include "Acoustics/Loudness.h"
#include "Reverb/TextFile.h"

namespace auricle::ui {
namespace {

constexpr std::size_t mostSteps = 200;
/// Rooms further back in the history are opened again by name, so that browsing does not fill the memory.
constexpr std::size_t mostRoomsHeld = 4;
/// The last room's tail rings on under the new gain, so the correction must stay modest.
constexpr double largestCorrectionDb = 12.0;

/// What belongs to the listener, and stays when the sides switch.
bool isShared(Id id) {
    return id == Id::mix || id == Id::gain || id == Id::yaw || id == Id::headphoneFilter;
}

/// Taking the dry and the wet signal as uncorrelated.
double mixedDb(double wetDb, double mixPercent) {
    const double wet = mixPercent / 100.0;
    return acoustics::powerToDb((1.0 - wet) * (1.0 - wet) + wet * wet * acoustics::dbToPower(wetDb));
}

std::string_view whyUnusedBy(const Scene& scene, Id id) {
    const Room& room = scene.loaded.room;
    const bool single = room.sources().size() == 1;
    if ((id == Id::yaw || id == Id::azimuth || id == Id::spread) && !scene.loaded.directional)
        return "Fixed by the recording";
    if (id == Id::yaw && !scene.turning)
        return "No yaw while reversed";
    if (id == Id::spread && single)
        return "Only one loudspeaker";
    if (id == Id::mirror && single && !scene.loaded.directional)
        return "Only one loudspeaker";
    if (id == Id::width && room.layout() == Layout::mono)
        return "Both ears are the same";
    if (id == Id::late && room.seconds() < 0.03)
        return "This response has no tail";
    return {};
}

} // namespace

Session::Session(plugin::Processor& processor) : processor_(processor) {
    poll();
    // Until a host prepares it, a reverb builds nothing of its own accord.
    if (!status_.scene)
        firstScene_ = std::async(std::launch::async, [this] { processor_.reverb().settle(); });
}

Session::~Session() {
    endGesture();
    arrive();
}

void Session::poll() {
    readStatus();
    // The host may have restored a project.
    if (const int saved = processor_.viewNote("compare-side") == "B" ? 1 : 0; saved != side_)
        side_ = wantedSide_ = saved;
    advanceComparison();
}

void Session::readStatus() {
    const std::string before = std::exchange(status_, processor_.reverb().status()).error;
    if (!status_.error.empty() && status_.error != before)
        error_ = status_.error;
}

std::string_view Session::whyDisabled(Id id) const {
    if (id == Id::smoothRadius && (*this)[Id::smooth] == 0.0)
        return "Smooth is at 0 %";
    if (id == Id::headphoneFilter && !status_.headphones)
        return "No filter is loaded";
    return status_.scene ? whyUnusedBy(*status_.scene, id) : "";
}

void Session::dismissError() {
    processor_.reverb().report("");
    status_.error.clear();
    error_.clear();
}

void Session::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        error_ = error.what();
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
        processor_.hostParameter(id).endChangeGesture();
    record(pruned(*gesture_));
    gesture_.reset();
}

void Session::set(Id id, double value) {
    if (!gesture_) {
        record(apply({{{id, parameter(id).clamp(value)}}}));
        return;
    }
    if (gesture_->values.try_emplace(id, (*this)[id]).second)
        processor_.hostParameter(id).beginChangeGesture();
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
    const Change before{.room = currentRoom()};
    processor_.loadRoom(name);
    status_.error.clear();
    readStatus();
    record(pruned(before));
}

void Session::loadPreset(const std::string& preset) {
    const Change before = snapshot();
    processor_.loadPreset(preset);
    readStatus();
    record(pruned(before));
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

Session::RoomRef Session::currentRoom() const {
    if (!status_.loading.empty() || !status_.scene)
        return {status_.loading};
    return {status_.scene->file->name(), status_.scene->file};
}

Session::Change Session::snapshot() const {
    Change all{{}, currentRoom(), status_.headphones};
    for (const Parameter& row : parameters())
        all.values[row.id] = (*this)[row.id];
    return all;
}

Session::Change Session::pruned(Change change) const {
    std::erase_if(change.values, [this](const auto& value) { return (*this)[value.first] == value.second; });
    if (change.room && (change.room->name.empty() || change.room->name == roomName()))
        change.room.reset();
    if (change.headphones == status_.headphones)
        change.headphones.reset();
    return change;
}

void Session::assign(Id id, double value) {
    plugin::HostParameter& target = processor_.hostParameter(id);
    const bool held = gesture_ && gesture_->values.contains(id);
    if (!held)
        target.beginChangeGesture();
    target.assign(value);
    if (!held)
        target.endChangeGesture();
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

bool Session::settled() const {
    return status_.scene && !status_.busy && side_ == wantedSide_ && !arrival_;
}

void Session::advanceComparison() {
    if (status_.busy || !status_.scene)
        return;
    arrive();
    if (wantedSide_ == side_)
        return;
    if (matchesLoudness() && (*this)[Id::normalize] == 0.0) {
        set(Id::normalize, 1.0);
        return;
    }
    if (loudnessDb_.valid() && loudnessDb_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
        return;
    if (loudnessDb_.valid() && weighed_->file == status_.scene->file) {
        attempt([this] { switchSides(loudnessDb_.get()); });
        wantedSide_ = side_;
        weighed_.reset();
        return;
    }
    weighed_ = status_.scene;
    loudnessDb_ = std::async(std::launch::async, [room = weighed_->shaped] {
        return -20.0 * std::log10(acoustics::normalizingGain(room));
    });
}

void Session::switchSides(double loudnessDb) {
    // The side that is not playing is kept in the project, as a preset.
    const RoomRef room = currentRoom();
    const Preset left{processor_.reverb().settings(), room.name};
    const std::string saved = processor_.viewNote("compare-other");
    const Preset other = saved.empty() ? left : Preset::parse("The other side of A/B", saved);
    const std::string savedDb = processor_.viewNote("compare-other-db");

    const std::shared_ptr<const RoomFile> held = std::exchange(otherFile_, room.file);
    Change change{.room = RoomRef{other.room, held && held->name() == other.room ? held : nullptr}};
    for (const Parameter& row : parameters())
        if (!isShared(row.id))
            change.values[row.id] = other.settings[row.id];

    double correctionDb = 0.0;
    std::string_view text = savedDb;
    if (const auto otherDb = takeNumber(text);
        matchesLoudness() && otherDb && other.settings.isOn(Id::normalize))
        correctionDb = std::clamp(mixedDb(loudnessDb, (*this)[Id::mix]) - mixedDb(*otherDb, (*this)[Id::mix]),
                                  -largestCorrectionDb, largestCorrectionDb);
    if (matchesLoudness())
        change.values[Id::normalize] = 1.0;

    // Down before the louder room comes, and up only after it has gone.
    arrival_ = {other.room, std::round(10.0 * correctionDb) / 10.0};
    correctGain(std::min(arrival_->correctionDb, 0.0));
    apply(change);

    side_ = wantedSide_;
    processor_.setViewNote("compare-side", side_ == 0 ? "A" : "B");
    processor_.setViewNote("compare-other", left.text());
    processor_.setViewNote("compare-other-db", exactText(loudnessDb));
    processor_.markChanged();
}

void Session::arrive() {
    if (const std::optional<Arrival> arrival = std::exchange(arrival_, std::nullopt))
        correctGain(
            std::max(roomName() == arrival->room ? arrival->correctionDb : -arrival->correctionDb, 0.0));
}

void Session::correctGain(double db) {
    if (db != 0.0)
        assign(Id::gain, std::round(100.0 * ((*this)[Id::gain] + db)) / 100.0);
}

} // namespace auricle::ui
