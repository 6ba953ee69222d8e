// How spectra are stored. A column is one vector of bins: its real parts, then its imaginary parts. A tile
// is four columns of one spectrum.
//
// A bank holds several spectra: a path's partitions, or a feed's recent blocks. It is ordered by tile and
// then by spectrum, so that the sum for one tile reads straight through memory.
#pragma once

#include <cstddef>

namespace auricle::engine {

inline constexpr std::size_t columnsPerTile = 4;

/// Some of the bins of a spectrum, in whole tiles.
struct Bins {
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t total = 0;
};

/// One spectrum's place in a bank of `count`.
struct Slot {
    float* bank = nullptr;
    std::size_t count = 1;
    std::size_t index = 0;

    /// The tile that begins with `bin`.
    [[nodiscard]] float* tileAt(std::size_t bin, std::size_t binsPerTile) const noexcept {
        return bank + 2 * (bin * count + index * binsPerTile);
    }
};

} // namespace auricle::engine
