// The transform of one partition size, in steps small enough to share out between audio blocks.
//
// Two blocks of n real samples are read as one polynomial with n complex coefficients, older + i newer,
// modulo z^n - i. Multiplying by a partition of n taps in that ring leaves their linear convolution
// over the newer block in the imaginary parts. So an n-point complex transform does the work of a
// 2n-point real one, with no pass to untangle it and no special bins.
//
// Radix-4 passes divide the polynomial into leaves of at most 512 points, and the FFT library
// transforms each leaf. Only products are taken of the bins, so they are never put in order.
#pragma once

#include "Engine/Fft.h"
#include "Engine/Floats.h"
#include "Engine/Kernels/Butterflies.h"

#include <vector>

namespace auricle::engine {

/// The audio thread may call every const function.
class Transform {
public:
    static constexpr std::size_t smallestSize = 64;
    static constexpr std::size_t largestLeaf = 512;

    /// `size` is a power of two, at least smallestSize.
    explicit Transform(std::size_t size);

    [[nodiscard]] static std::size_t leafSizeFor(std::size_t size) noexcept;

    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::size_t leafSize() const noexcept { return leafSize_; }
    [[nodiscard]] std::size_t leafCount() const noexcept { return size_ / leafSize_; }
    [[nodiscard]] std::size_t bytes() const noexcept { return bytesOf(turns_); }

    /// The number of steps between the signal and its leaves; none if the signal is one leaf.
    [[nodiscard]] std::size_t stepCount() const noexcept { return steps_.size(); }
    /// The points that one step covers.
    [[nodiscard]] std::size_t stepSize() const noexcept { return 4 * leafSize_; }

    /// One step toward the leaves, in rising order. `signal` is left as it is.
    void divide(std::size_t step, Split<const float> signal, Split<float> work) const noexcept;

    /// After every divide(): one leaf's bins, interleaved.
    void analyse(std::size_t leaf, Split<const float> signal, Split<const float> work,
                 float* bins) const noexcept;

    /// The reverse of analyse(), from bins with their parts exchanged.
    void synthesise(std::size_t leaf, const float* bins, Split<float> work) const noexcept;

    /// After every synthesise(): one step back, in falling order. The result is size() times too large.
    void unite(std::size_t step, Split<float> work) const noexcept;

private:
    struct Step {
        std::size_t first = 0;
        std::size_t stride = 0;
        Roots roots;
    };

    void addBlock(std::size_t first, std::size_t points, double angle);
    [[nodiscard]] Split<const float> turnsOf(std::size_t leaf) const noexcept;

    std::size_t size_;
    std::size_t leafSize_;
    ButterflyKernels kernels_ = ButterflyKernels::best();
    Fft fft_;
    std::vector<Step> steps_;
    Floats turns_; ///< For each leaf, what makes its ring the cyclic one of an ordinary FFT.
};

} // namespace auricle::engine
