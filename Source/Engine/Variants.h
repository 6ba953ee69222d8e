// Short responses of which one at a time is added to a filter, and which the audio thread can choose
// between within milliseconds. They may be filled in while the filter plays.
//
//     auto variants = std::make_shared<Variants>(feeds, 144, 4096, 128);
//     variants->set(3, otherFeeds);
//     convolver.load(filter, variants);
//     convolver.select(3);                      // the audio thread
#pragma once

#include "Engine/Filter.h"

#include <atomic>
#include <memory>
#include <vector>

namespace auricle::engine {

class Variants {
public:
    /// `count` variants of at most `frames` taps, whose feeds take the inputs as `feeds` do. A change
    /// begins on a tick and takes two. `tickFrames` is 64, 128, 256 or 512.
    Variants(std::span<const Feed> feeds, std::size_t count, std::size_t frames, std::size_t tickFrames);

    /// Fills in a variant that is not ready yet. These two are for one thread, not the audio thread.
    void set(std::size_t variant, std::span<const Feed> feeds);
    void setSameAs(std::size_t variant, std::size_t ready);

    /// Makes none of them ready, so that a filter stays with the one that it has. For the same thread.
    void withdraw() noexcept;

    /// Of all that have been set. Any thread.
    [[nodiscard]] std::size_t bytes() const noexcept { return bytes_.load(std::memory_order_relaxed); }

    /// Null until the variant is ready. Any thread.
    [[nodiscard]] const Filter* find(std::size_t variant) const noexcept {
        return variant < ready_.size() ? ready_[variant].load(std::memory_order_acquire) : nullptr;
    }

    [[nodiscard]] std::size_t frames() const noexcept { return frames_; }
    [[nodiscard]] const Plan& plan() const noexcept { return plan_; }
    [[nodiscard]] const std::vector<std::array<float, maxInputs>>& gains() const noexcept { return gains_; }

private:
    std::size_t frames_;
    Plan plan_;
    std::vector<std::array<float, maxInputs>> gains_;
    std::vector<std::atomic<const Filter*>> ready_;
    std::vector<std::unique_ptr<const Filter>> owned_;
    std::atomic<std::size_t> bytes_ = 0;
};

} // namespace auricle::engine
