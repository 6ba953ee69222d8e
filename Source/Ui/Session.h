// The views' one way to the processor. It shows them its state, and makes their edits undoable.
//
//     session.poll();                      // from a timer
//     session.set(Id::decay, 150.0);
//     session.undo();
#pragma once

#include "Plugin/Processor.h"

#include <future>

namespace auricle::ui {

using plugin::toJuce;

/// For the message thread. A failure shows in error().
class Session {
public:
    explicit Session(plugin::Processor& processor);
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    [[nodiscard]] plugin::Processor& processor() const noexcept { return processor_; }

    /// Catches up with the processor.
    void poll();

    [[nodiscard]] const Status& status() const noexcept { return status_; }
    [[nodiscard]] double operator[](Id id) const noexcept { return processor_.reverb().get(id); }
    /// The room that is being loaded, or else the one that plays.
    [[nodiscard]] std::string roomName() const { return currentRoom().name; }
    /// Why a control has no effect just now; empty if it has one.
    [[nodiscard]] std::string_view whyDisabled(Id id) const;

    /// Stays until it is dismissed, or another takes its place.
    [[nodiscard]] const std::string& error() const noexcept { return error_; }
    void dismissError();
    /// Runs `work`, and shows whatever it throws.
    void attempt(const std::function<void()>& work);

    /// All that is set between these two is one step to undo, and one gesture to the host.
    void beginGesture();
    void endGesture();
    void set(Id id, double value);
    /// Like set(), but a run of these on one parameter is one step to undo.
    void nudge(Id id, double value);

    void loadRoom(const std::string& name);
    void loadPreset(const std::string& preset);
    void resetControls();
    /// An empty path removes the filter.
    void loadHeadphones(const std::string& file);

    /// Undo takes back only what the edit changed, and so leaves automation alone.
    [[nodiscard]] bool canUndo() const noexcept { return !history().done.empty(); }
    [[nodiscard]] bool canRedo() const noexcept { return !history().undone.empty(); }
    void undo() { step(history().done, history().undone); }
    void redo() { step(history().undone, history().done); }

    /// A is 0 and B is 1. Each has a room, its controls and a history; B starts as a copy of A. The
    /// switch is made by poll(), once the loudness of the side that is left is known.
    [[nodiscard]] int side() const noexcept { return wantedSide_; }
    void chooseSide(int side) { wantedSide_ = side; }
    [[nodiscard]] bool matchesLoudness() const { return processor_.viewNote("compare-match") != "off"; }
    void setMatchesLoudness(bool on) { processor_.setViewNote("compare-match", on ? "on" : "off"); }
    /// Nothing that was asked for has yet to be heard.
    [[nodiscard]] bool settled() const;

private:
    struct RoomRef {
        std::string name;
        std::shared_ptr<const RoomFile> file{}; ///< If null, it is opened by name.
    };
    struct Change {
        std::map<Id, double> values{};
        std::optional<RoomRef> room{};
        std::optional<std::shared_ptr<const HeadphoneFilter>> headphones{};

        [[nodiscard]] bool empty() const noexcept { return values.empty() && !room && !headphones; }
    };
    struct History {
        std::vector<Change> done;
        std::vector<Change> undone;
        std::optional<Id> nudged; ///< What the last step was a nudge of.
    };
    /// A switch of sides whose room has yet to be heard.
    struct Arrival {
        std::string room;
        double correctionDb;
    };

    [[nodiscard]] History& history() noexcept { return histories_[static_cast<std::size_t>(side_)]; }
    [[nodiscard]] const History& history() const noexcept {
        return histories_[static_cast<std::size_t>(side_)];
    }
    [[nodiscard]] RoomRef currentRoom() const;
    [[nodiscard]] Change snapshot() const;
    /// Without whatever is so already.
    [[nodiscard]] Change pruned(Change change) const;
    void readStatus();
    void assign(Id id, double value);
    /// Gives the change that takes it back.
    Change apply(const Change& change);
    void record(Change inverse);
    void step(std::vector<Change>& from, std::vector<Change>& to);

    void advanceComparison();
    void switchSides(double loudnessDb);
    void arrive();
    void correctGain(double db);

    plugin::Processor& processor_;
    Status status_;
    std::string error_;
    std::future<void> firstScene_;

    std::array<History, 2> histories_;
    std::optional<Change> gesture_;

    int side_ = 0;
    int wantedSide_ = 0;
    std::shared_ptr<const RoomFile> otherFile_;
    std::shared_ptr<const Scene> weighed_;
    std::future<double> loudnessDb_; ///< Of weighed_.
    std::optional<Arrival> arrival_;
};

} // namespace auricle::ui
