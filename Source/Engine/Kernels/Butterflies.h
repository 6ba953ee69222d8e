// The vector kernels of Transform. All pointers are aligned, and all counts are multiples of 16.
#pragma once

#include "Engine/Floats.h"

#include <array>
#include <complex>

namespace auricle::engine {

/// r, r^2 and r^3, where r^4 = c for a block that is a polynomial modulo z^n - c.
using Roots = std::array<std::complex<float>, 3>;

struct ButterflyKernels {
    /// Reduces `columns` columns of a block, whose quarters are `stride` apart, to the four residues
    /// modulo z^(n/4) - r i^k. May work in place.
    void (*divide)(Split<const float> from, Split<float> to, std::size_t stride, std::size_t columns,
                   const Roots& roots) noexcept;
    /// Undoes `divide` in place, but for a factor of 4.
    void (*unite)(Split<float> block, std::size_t stride, std::size_t columns, const Roots& roots) noexcept;
    /// Multiplies by `turns`, and interleaves for the FFT library.
    void (*twist)(Split<const float> from, Split<const float> turns, float* to, std::size_t points) noexcept;
    /// Undoes `twist`, from interleaved numbers whose parts are exchanged.
    void (*untwist)(const float* from, Split<const float> turns, Split<float> to,
                    std::size_t points) noexcept;

    /// For the best instruction set of this processor.
    [[nodiscard]] static ButterflyKernels best();
};

} // namespace auricle::engine
