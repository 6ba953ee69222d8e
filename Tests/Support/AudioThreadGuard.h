// Counts what the audio thread must never do. Link auricle_audio_thread_guard to use it.
//
//     const AudioThreadGuard guard;
//     convolver.process(inputs, outputs, frames);
//     const std::size_t offences = guard.offences();
#pragma once

#include <cstddef>

namespace auricle::test {

/// Watches the thread that made it for calls that allocate, free, lock, wait or open a file, in any
/// library.
class AudioThreadGuard {
public:
    /// It stands in front of the GNU C library, which sanitizers want to themselves.
    [[nodiscard]] static bool available() noexcept;

    AudioThreadGuard() noexcept;
    ~AudioThreadGuard();
    AudioThreadGuard(const AudioThreadGuard&) = delete;
    AudioThreadGuard& operator=(const AudioThreadGuard&) = delete;

    [[nodiscard]] std::size_t offences() const noexcept { return offences_; }

private:
    std::size_t offences_ = 0;
};

} // namespace auricle::test
