// Carries each ear's largest sample from the audio thread to a meter.
//
//     peaks.note(leftEar, peak);       // the audio thread
//     meter.update(peaks.take(), seconds);
#pragma once

#include "Room/Room.h"

#include <atomic>

namespace auricle::plugin {

class Peaks {
public:
    /// The audio thread.
    void note(std::size_t ear, float peak) noexcept {
        if (peak > peaks_[ear].load(std::memory_order_relaxed))
            peaks_[ear].store(peak, std::memory_order_relaxed);
    }

    /// Since the last call.
    [[nodiscard]] std::array<float, earCount> take() noexcept {
        return {peaks_[leftEar].exchange(0.0f), peaks_[rightEar].exchange(0.0f)};
    }

private:
    std::array<std::atomic<float>, earCount> peaks_{};
};

} // namespace auricle::plugin
