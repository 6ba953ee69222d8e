// The inner loops, compiled for each instruction set and picked when a plan is made.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cgauss {

/// A Skeleton in floats, laid out in the order in which it is read. Terms come in groups of equal
/// size, small enough to stay in registers.
struct Weights {
    std::size_t groups = 0;
    std::size_t halfX = 0;
    std::size_t halfY = 0;
    std::size_t otherCount = 0;
    const std::int32_t* ownColumns = nullptr;   ///< [group][term]: the distance that has weight 1.
    const std::int32_t* otherColumns = nullptr; ///< The distances that are no term's own.
    const float* across = nullptr;              ///< [group][other column][term]
    const float* down = nullptr;                ///< [group][distance][term]
};

/// A few rows on their way through both passes. Each row starts as `blocks` blocks of pixels between
/// margins of halfX, and ends as the finished row from halfY rows earlier, with no margin.
struct Band {
    float* rows = nullptr;
    std::size_t rowCount = 0;
    std::size_t rowStride = 0;
    std::size_t blocks = 0;
    float* sums = nullptr;                ///< [block][slot][pixel]: a ring of 2 halfY + 1 unfinished rows.
    const std::uint32_t* slots = nullptr; ///< Where each row's slot starts, from the oldest row on.
};

struct Simd {
    using Convolve = void (*)(const Weights&, const Band&);

    std::size_t blockPixels = 0;
    std::size_t maxGroupTerms = 0;
    const Convolve* convolve = nullptr; ///< [terms in a group - 1]

    /// to[i] = Σ weights[k] · rows[k][i], for each i below `count`.
    void (*mix)(const float* const* rows, const float* weights, std::size_t rowCount, float* to,
                std::size_t count) = nullptr;

    /// Deals count · factor pixels out to `factor` rows that lie `stride` apart; join is its inverse.
    void (*split)(const float* line, std::size_t factor, std::size_t count, float* phases,
                  std::size_t stride) = nullptr;
    void (*join)(const float* phases, std::size_t stride, std::size_t factor, std::size_t count,
                 float* line) = nullptr;
};

[[nodiscard]] Simd bestSimd();

} // namespace cgauss
