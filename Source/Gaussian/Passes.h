// The row and column passes over a stream of rows. They know nothing of borders: rows come in with
// their margins, and 2 halfY fewer rows come out.
#pragma once

#include "Separable.h"
#include "Simd.h"
#include "Strip.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace cgauss {

class Passes {
public:
    /// `width` is that of the rows that come out.
    Passes(const Skeleton& skeleton, std::size_t width, const Simd& simd);

    /// Calls read(i, float* row) for each i below rows + 2 halfY, to be given width + 2 halfX pixels,
    /// and write(i, const float* row) for each i below `rows`, once rows i to i + 2 halfY are read.
    template <typename Read, typename Write>
    void run(std::size_t rows, Read read, Write write) {
        const std::size_t lead = 2 * halfY_;
        sums_.clear();
        for (std::size_t first = 0; first < rows + lead; first += bandRows) {
            const std::size_t end = std::min(first + bandRows, rows + lead);
            for (std::size_t i = first; i < end; ++i)
                read(i, band_.row(i - first));
            convolve(first, end - first);
            for (std::size_t i = std::max(first, lead); i < end; ++i)
                write(i - lead, band_.row(i - first));
        }
    }

private:
    /// A block's unfinished sums stay in the first-level cache for this many rows.
    static constexpr std::size_t bandRows = 16;

    void convolve(std::size_t firstRow, std::size_t rows);

    std::size_t halfX_;
    std::size_t halfY_;
    std::size_t blocks_;
    std::size_t groups_;
    Simd::Convolve convolve_ = nullptr;
    std::vector<std::int32_t> ownColumns_;
    std::vector<std::int32_t> otherColumns_;
    std::vector<float> across_;
    std::vector<float> down_;
    std::vector<std::uint32_t> slots_;
    Strip band_;
    Strip sums_;
};

} // namespace cgauss
