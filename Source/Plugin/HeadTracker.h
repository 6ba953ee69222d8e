// Follows a head tracker that sends OSC, and turns a Reverb's listener with it.
//
//     HeadTracker tracker(reverb);
//     tracker.configure({.enabled = true});
//     tracker.recentre();
#pragma once

#include "Plugin/TrackerSettings.h"

#include <chrono>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

namespace auricle {
class Reverb;
}

namespace auricle::plugin {

class PortListener;

/// For any thread but the audio thread; it needs no message loop. Trackers in one process share a port.
class HeadTracker {
public:
    struct Status {
        enum class State {
            off,
            failed,  ///< The port could not be opened.
            waiting, ///< No angle has come in the last second.
            receiving
        };
        State state = State::off;
        std::string message; ///< One line for the user.
        double yawDegrees = 0.0;
    };

    explicit HeadTracker(Reverb& reverb);
    ~HeadTracker();
    HeadTracker(const HeadTracker&) = delete;
    HeadTracker& operator=(const HeadTracker&) = delete;

    /// Tries again to open a port that had failed.
    void configure(const TrackerSettings& settings);

    /// Makes the way that the head now faces straight ahead.
    void recentre();

    [[nodiscard]] TrackerSettings settings() const;
    [[nodiscard]] Status status() const;

private:
    using Clock = std::chrono::steady_clock;

    /// From the port's thread. No angle means a packet that held none.
    void hear(std::optional<double> degrees);
    [[nodiscard]] double yawDegrees() const;

    Reverb& reverb_;

    mutable std::mutex mutex_;
    TrackerSettings settings_;
    bool listening_ = false;
    std::optional<double> sentDegrees_;
    std::optional<Clock::time_point> lastAngle_;
    std::optional<Clock::time_point> lastOther_;

    std::mutex portMutex_;               ///< Never taken on the port's thread.
    std::unique_ptr<PortListener> port_; ///< Last, as it calls hear() until it is gone.
};

} // namespace auricle::plugin
