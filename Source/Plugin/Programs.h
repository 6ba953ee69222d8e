// The entries of a host's own preset list: the built-in rooms and the factory presets.
//
//     if (const auto preset = programs.choose(index))
//         load(*preset);
#pragma once

#include "Reverb/Parameters/Preset.h"

#include <atomic>
#include <chrono>

namespace auricle::plugin {

/// As they open a project, hosts set the entry that they had noted, before or after the state. That must not
/// load it over what the user has changed since. For any threads.
class Programs {
public:
    struct Entry {
        std::string title;
        std::string room{};   ///< A built-in to play, which leaves the controls as they are; or
        std::string preset{}; ///< a factory preset. The first entry has neither, and changes nothing.
    };

    [[nodiscard]] static const std::vector<Entry>& all();

    [[nodiscard]] int current() const noexcept { return current_; }
    /// Empty for the first entry.
    [[nodiscard]] std::string currentTitle() const;

    /// Gives what to load, or null if the host is only repeating what it has noted. With `byUser` it is known
    /// not to be.
    [[nodiscard]] const Entry* choose(int index, bool byUser);

    /// A state has been given to the plugin, with this title in it.
    void noteRestore(std::string_view title);

    /// Audio thread. The project is open by the time that it plays.
    void noteAudio() noexcept { restoredAt_.store({}, std::memory_order_relaxed); }

private:
    using Clock = std::chrono::steady_clock;

    std::atomic<int> current_ = 0;
    std::atomic<Clock::time_point> restoredAt_{};
};

} // namespace auricle::plugin
