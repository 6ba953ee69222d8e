// The views' one way to the processor. It shows them its state, and makes their edits undoable.
//
//     session.poll();                      // from a timer
//     session.set(Id::decay, 150.0);
//     session.undo();
#pragma once

#include "Plugin/Processor.h"

#include <deque>

namespace auricle::ui {

using plugin::toJuce;

/// For the message thread. A failure shows in error().
class Session {
public:
    using RoomRef = plugin::StoredRoom; ///< Without a file, it is opened by name.
    struct Change {
        std::map<Id, double> values{};
        std::optional<RoomRef> room{};
        std::optional<std::shared_ptr<const HeadphoneFilter>> headphones{};
        std::optional<std::shared_ptr<const Head>> head{};

        [[nodiscard]] bool empty() const noexcept { return values.empty() && !room && !headphones && !head; }
    };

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
    [[nodiscard]] RoomRef currentRoom() const;
    [[nodiscard]] std::string roomName() const { return currentRoom().name; }
    /// The preset or the room that is being opened, if any.
    [[nodiscard]] const std::string& loading() const noexcept {
        return presets_.empty() ? status_.loading : presets_.back().name;
    }
    /// Nothing that was asked for has yet to be heard.
    [[nodiscard]] bool settled() const noexcept {
        return status_.scene && !status_.busy && presets_.empty() && !openingHead_;
    }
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

    /// Both open their files in the background.
    void loadRoom(const std::string& name);
    void loadPreset(const std::string& preset);

    void resetControls();
    /// An empty path removes the filter.
    void loadHeadphones(const std::string& file);

    /// Prepared in the background. An empty path goes back to KEMAR.
    void loadHead(const std::string& file);
    /// Loads the SOFA file that many places on from the last head, in its folder.
    void stepHead(int places);
    [[nodiscard]] bool canStepHead() const noexcept { return status_.head || !triedHead_.empty(); }
    [[nodiscard]] bool loadingHead() const noexcept { return openingHead_ != nullptr; }

    /// Undo takes back only what the edit changed, and so leaves automation alone.
    [[nodiscard]] bool canUndo() const noexcept { return !history().done.empty(); }
    [[nodiscard]] bool canRedo() const noexcept { return !history().undone.empty(); }
    void undo() { step(history().done, history().undone); }
    void redo() { step(history().undone, history().done); }

    /// There are two, for A and B.
    void useHistory(std::size_t index) noexcept { historyInUse_ = index; }

    /// These two edit without a step to undo. apply() gives the change that takes it back.
    void assign(Id id, double value);
    Change apply(const Change& change);

private:
    struct History {
        std::vector<Change> done;
        std::vector<Change> undone;
        std::optional<Id> nudged; ///< What the last step was a nudge of.
    };
    struct OpeningPreset {
        std::string name;
        std::unique_ptr<DiskTask<plugin::OpenedPreset>> opened;
        bool setsRoom = true; ///< Until another room is chosen.
    };

    /// A file, with its head or else why there is none.
    struct TriedHead {
        std::string file;
        std::shared_ptr<const Head> head{};
        std::string failure{};
    };

    void openHead(const std::string& from, int places);
    void finishHead();
    [[nodiscard]] History& history() noexcept { return histories_[historyInUse_]; }
    [[nodiscard]] const History& history() const noexcept { return histories_[historyInUse_]; }
    [[nodiscard]] Change snapshot() const;
    /// Without whatever is so already.
    [[nodiscard]] Change pruned(Change change) const;
    void readStatus();
    void finishPreset();
    void record(Change inverse);
    void step(std::vector<Change>& from, std::vector<Change>& to);

    plugin::Processor& processor_;
    Status status_;
    std::string error_;
    std::deque<OpeningPreset> presets_; ///< Oldest first.
    std::unique_ptr<DiskTask<TriedHead>> openingHead_;
    std::string triedHead_; ///< Where stepping goes on from, if not from the head that plays.
    int headPlaces_ = 0;    ///< How far on from there the one is that is being opened.

    std::array<History, 2> histories_;
    std::size_t historyInUse_ = 0;
    std::optional<Change> gesture_;
};

} // namespace auricle::ui
