// What a plugin needs to leave a thread behind.
#pragma once

#include <thread>

namespace auricle {

/// Detaches `thread`, and keeps this code in memory for it even if the host unloads the plugin.
void abandon(std::thread& thread) noexcept;

} // namespace auricle
