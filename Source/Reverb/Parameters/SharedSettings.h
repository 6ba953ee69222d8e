// Settings that any thread, the audio thread too, may read and write one value at a time.
#pragma once

#include "Reverb/Parameters/Settings.h"

#include <atomic>

namespace auricle {

class SharedSettings {
public:
    SharedSettings() noexcept {
        for (const Parameter& row : parameters())
            set(row.id, row.initial);
    }

    [[nodiscard]] double operator[](Id id) const noexcept { return values_[static_cast<std::size_t>(id)]; }

    /// Returns whether the value has changed.
    bool set(Id id, double value) noexcept {
        value = parameter(id).clamp(value);
        return values_[static_cast<std::size_t>(id)].exchange(value) != value;
    }

    /// A head tracker's angle, which is not a setting but adds to one. Returns whether it has changed.
    bool track(double degrees) noexcept { return trackedDegrees_.exchange(degrees) != degrees; }

    /// A bounce does not hear the tracker, as it should not depend on how someone sat while it ran.
    [[nodiscard]] double headYawDegrees() const noexcept {
        return (*this)[Id::yaw] + (bouncing_ ? 0.0 : trackedDegrees_.load());
    }

    /// Returns whether it has changed. VST3 hosts set it before every block, so a plain load comes before
    /// the costly exchange.
    bool setBouncing(bool on) noexcept { return bouncing_ != on && bouncing_.exchange(on) != on; }
    [[nodiscard]] bool bouncing() const noexcept { return bouncing_; }

    [[nodiscard]] Settings snapshot() const noexcept {
        Settings settings;
        for (const Parameter& row : parameters())
            settings.set(row.id, (*this)[row.id]);
        return settings;
    }

private:
    static_assert(std::atomic<double>::is_always_lock_free);
    std::array<std::atomic<double>, parameterCount> values_;
    std::atomic<double> trackedDegrees_ = 0.0;
    std::atomic<bool> bouncing_ = false;
};

} // namespace auricle
