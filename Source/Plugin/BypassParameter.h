// The bypass switch that hosts know as such.
#pragma once

#include <atomic>
#include <chrono>

#include <juce_audio_processors/juce_audio_processors.h>

namespace auricle::plugin {

/// For any threads, the audio thread too.
class BypassParameter final : public juce::AudioParameterBool {
public:
    BypassParameter() : AudioParameterBool({"bypass", 1}, "Bypass", false) {}

    /// Tells the host too.
    void assign(bool on) { AudioParameterBool::operator=(on); }

    /// True once, if it has been turned on a moment ago.
    [[nodiscard]] bool takeJustTurnedOn() noexcept {
        const Clock::time_point at = turnedOnAt_.exchange({});
        return at != Clock::time_point() && Clock::now() - at < std::chrono::milliseconds(250);
    }

private:
    using Clock = std::chrono::steady_clock;

    void valueChanged(bool on) override {
        if (wasOn_.exchange(on) != on && on)
            turnedOnAt_ = Clock::now();
    }

    std::atomic<bool> wasOn_ = false;
    std::atomic<Clock::time_point> turnedOnAt_{};
};

} // namespace auricle::plugin
