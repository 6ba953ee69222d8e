// Plays the selected one of a filter's Variants.
//
// With partitions of one size and nothing summed ahead, all the state is on the input side. So any
// variant can be played at the next tick as if it had always been playing, and a change is a crossfade
// between two outputs.
#pragma once

#include "Engine/Kernels/SampleKernels.h"
#include "Engine/Variants.h"

#include <cstdint>

namespace auricle::engine {

/// The audio thread may call everything but the constructor and destructor.
class VariantCrossfader {
public:
    explicit VariantCrossfader(std::shared_ptr<const Variants> variants);

    /// It sleeps, at no cost, in silence and until a variant is selected that is not silent.
    [[nodiscard]] bool wantsToWake(std::size_t variant) const noexcept;
    [[nodiscard]] bool awake() const noexcept { return current_.filter != nullptr; }
    /// It has missed the input so far, so input that is already sounding has to fade in.
    void wake(std::size_t variant, std::uint64_t clock, bool fadeIn) noexcept;

    /// Adds to frames [first, end) of the outputs.
    void process(std::span<const float* const> inputs, std::span<float* const> outputs, std::size_t first,
                 std::size_t end, std::size_t variant) noexcept;

    /// With the variants'.
    [[nodiscard]] std::size_t bytes() const noexcept;

    /// Goes back to sleep.
    void reset() noexcept;

private:
    struct Input {
        Floats signal; ///< The last tick, then this one.
        Floats history;
    };

    /// One variant's output for this tick.
    struct Lane {
        const Filter* filter = nullptr;
        std::array<Floats, maxOutputs> tail;
    };

    void take(std::span<const float* const> inputs, std::size_t offset, std::size_t frames) noexcept;
    void play(Lane& lane, std::span<float* const> outputs, std::size_t offset, std::size_t frames) noexcept;
    void endTick(std::size_t variant) noexcept;
    void sumTail(Lane& lane) noexcept;
    [[nodiscard]] bool fading() const noexcept { return leaving_.filter != nullptr; }

    std::shared_ptr<const Variants> variants_;
    std::size_t tickFrames_;
    std::size_t slotCount_;
    SampleKernels samples_ = SampleKernels::best();
    SpectrumKernels spectra_ = SpectrumKernels::best();
    std::shared_ptr<const Transform> transform_;
    Floats fade_;
    std::vector<Input> inputs_;
    std::array<Floats, maxOutputs> scratch_;
    Floats spare_;
    Lane current_;
    Lane leaving_;

    std::size_t tickFilled_ = 0;
    std::size_t newestSlot_ = 0;
    std::size_t slotsFilled_ = 0;
    std::size_t silentTicks_ = 0;
    std::size_t inputFaded_ = 0;
    std::size_t outputFaded_ = 0; ///< At the start of this tick.
};

} // namespace auricle::engine
