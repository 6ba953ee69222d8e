// Waits for another thread's work without assuming how long it takes.
#pragma once

#include <functional>
#include <thread>

namespace auricle::test {

/// Whether the condition comes to hold within 30 s.
[[nodiscard]] inline bool eventually(const std::function<bool()>& condition) {
    for (int tries = 0; tries < 6000 && !condition(); ++tries)
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    return condition();
}

} // namespace auricle::test
