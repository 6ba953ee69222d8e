// Changes a room's sample rate and keeps what it does to sound: the same gain and no added delay.
//
//     const Room running = resample(room, 96000.0);
#pragma once

#include "Room/Room.h"

#include <mutex>

namespace auricle {

/// Returns `room` itself where the rates are equal. The result lasts as long as `room`, plus the
/// resampler's ringing if the responses end abruptly. Throws Error for a rate outside 1 kHz to 3.072 MHz.
[[nodiscard]] Room resample(const Room& room, double sampleRate);

/// libsoxr sets up shared tables without a lock of its own. Hold this one while making a resampler.
[[nodiscard]] std::unique_lock<std::mutex> lockResamplerTables();

} // namespace auricle
