// The directions at which a head was measured: which of them to keep, whether they are enough, and what
// stands in where there are none.
//
//     const std::vector<Problem> warnings = checkCoverage(file, directions);
//     const Grid grid(directions);
#pragma once

#include "Base/Problem.h"
#include "Room/Head/Triangulation.h"

namespace auricle::heads {

/// Enough for a Lebedev grid of 2,702 points. They take 5.7 MB.
inline constexpr std::size_t mostDirections = 2800;

/// The indices of at most mostDirections that are evenly spread and distinct, the horizontal ones first.
/// Of equal directions, the first is kept.
[[nodiscard]] std::vector<std::size_t> thinned(std::span<const Direction> directions);

/// Whether no two are too close for a Triangulation.
[[nodiscard]] bool areDistinct(std::span<const Direction> directions);

/// Whether checkCoverage() would let them pass.
[[nodiscard]] bool coverEnough(std::span<const Direction> directions);

/// Throws FileError for too little of the sphere, and otherwise returns any warnings.
[[nodiscard]] std::vector<Problem> checkCoverage(const std::string& file,
                                                 std::span<const Direction> directions);

/// Needs distinct directions that cover enough.
struct Grid {
    explicit Grid(std::span<const Direction> directions);

    /// The share of the sphere that each measured direction stands for, with its part of the gaps.
    [[nodiscard]] std::vector<double> measuredShares() const;

    /// The measured directions, and after them a point in the middle of each wide gap, such as the floor.
    Triangulation mesh;

    /// For each of those points, measured directions evenly spread round its gap.
    std::vector<std::vector<std::size_t>> rims;
};

} // namespace auricle::heads
