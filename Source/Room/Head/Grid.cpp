#include "Room/Head/Grid.h"

#include "Base/Errors.h"
#include "Base/Text.h"

#include <algorithm>
#include <numeric>

namespace auricle::heads {
namespace {

using space::radiansPerDegree;
using space::Vector;

/// A direction is covered if one was measured this near.
constexpr double reachDegrees = 30.0;

/// A horizontal ring covers 50%, the upper half of the sphere 75%, and all above -30 degrees 93%.
constexpr double leastCoverage = 0.7;
constexpr double goodCoverage = 0.9;

/// Fewer are about 30 degrees apart.
constexpr std::size_t fewDirections = 50;

constexpr double widestGapDegrees = 35.0;

std::vector<Vector> pointsOf(std::span<const Direction> directions) {
    std::vector<Vector> points(directions.size());
    std::ranges::transform(directions, points.begin(), space::towards);
    return points;
}

std::vector<std::size_t> byHeight(std::span<const Direction> directions) {
    std::vector<std::size_t> order(directions.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return std::abs(directions[i].elevationDegrees); });
    return order;
}

/// Those of `order`, which goes by height, that are `degrees` from all that were kept before. Stops at one
/// more than mostDirections.
std::vector<std::size_t> spacedBy(double degrees, std::span<const Vector> points,
                                  std::span<const std::size_t> order) {
    const double radians = degrees * radiansPerDegree;
    const double nearest = std::cos(radians);
    std::vector<std::size_t> kept;
    std::size_t firstInReach = 0;
    for (const std::size_t i : order) {
        while (firstInReach < kept.size() &&
               std::abs(points[kept[firstInReach]].z) < std::abs(points[i].z) - radians)
            ++firstInReach;
        if (std::ranges::none_of(std::span(kept).subspan(firstInReach),
                                 [&](std::size_t other) { return points[other].dot(points[i]) > nearest; }))
            kept.push_back(i);
        if (kept.size() > mostDirections)
            break;
    }
    return kept;
}

struct Coverage {
    double share = 0.0; ///< Of the sphere.
    std::optional<double>
        missingAzimuth{}; ///< The horizontal direction that is farthest from any, if out of reach.

    [[nodiscard]] bool enough() const { return share >= leastCoverage && !missingAzimuth; }
};

Coverage coverageOf(std::span<const Direction> directions) {
    const std::vector<Vector> points = pointsOf(directions);
    const auto nearness = [&](const Direction& direction) {
        const Vector probe = space::towards(direction);
        double most = -1.0;
        for (const Vector& point : points)
            most = std::max(most, point.dot(probe));
        return most;
    };
    const double inReach = std::cos((reachDegrees + 0.01) * radiansPerDegree);

    Coverage coverage;
    constexpr int probes = 400; // On a Fibonacci spiral.
    for (int i = 0; i < probes; ++i)
        if (nearness({137.5078 * i, std::asin((2.0 * i + 1.0) / probes - 1.0) / radiansPerDegree}) >= inReach)
            coverage.share += 1.0 / probes;
    double least = inReach;
    for (int azimuth = 180; azimuth > -180; azimuth -= 5)
        if (const double found = nearness({1.0 * azimuth, 0.0}); found < least) {
            least = found;
            coverage.missingAzimuth = azimuth;
        }
    return coverage;
}

/// In each of twelve sectors round the gap's centre, the nearest point, if it is near the gap's edge.
std::vector<std::size_t> rimOf(const Vector& centre, std::span<const Vector> points) {
    constexpr std::size_t sectors = 12;
    const Vector across =
        centre.cross(std::abs(centre.y) < 0.9 ? Vector{0.0, 1.0, 0.0} : Vector{1.0, 0.0, 0.0});
    const Vector along = centre.cross(across);
    std::array<std::pair<double, std::size_t>, sectors> nearest;
    nearest.fill({360.0, 0});
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double place =
            std::atan2(points[i].dot(along), points[i].dot(across)) / (2.0 * std::numbers::pi) * sectors;
        // Among equally near points, the one in the middle of its sector wins.
        const double cost = degreesBetween(centre, points[i]) + std::abs(place - std::round(place));
        auto& best = nearest[static_cast<std::size_t>(std::lround(place + sectors)) % sectors];
        best = std::min(best, {cost, i});
    }
    const double edge = std::ranges::min(nearest).first + 15.0;
    std::vector<std::size_t> rim;
    for (const auto& [degrees, point] : nearest)
        if (degrees < edge)
            rim.push_back(point);
    return rim;
}

} // namespace

std::vector<std::size_t> thinned(std::span<const Direction> directions) {
    const std::vector<Vector> points = pointsOf(directions);
    const std::vector<std::size_t> order = byHeight(directions);
    for (double degrees = 1.5 * Triangulation::leastDegreesApart;; degrees *= 1.1)
        if (std::vector<std::size_t> kept = spacedBy(degrees, points, order); kept.size() <= mostDirections)
            return kept;
}

bool areDistinct(std::span<const Direction> directions) {
    return spacedBy(Triangulation::leastDegreesApart, pointsOf(directions), byHeight(directions)).size() ==
           directions.size();
}

bool coverEnough(std::span<const Direction> directions) {
    return coverageOf(directions).enough();
}

std::vector<Problem> checkCoverage(const std::string& file, std::span<const Direction> directions) {
    const Coverage coverage = coverageOf(directions);
    const std::string share = fixed(100.0 * coverage.share, 0) + "% of the sphere";
    if (!coverage.enough())
        throw FileError(
            file, "it covers too little of the sphere to be a head: " +
                      (coverage.share < leastCoverage
                           ? "with " + counted(directions.size(), "direction") + ", only " + share +
                                 " is within " + decimal(reachDegrees) + " degrees of one"
                           : "nothing was measured near azimuth " +
                                 decimal(coverage.missingAzimuth.value_or(0.0)) + " degrees") +
                      "; choose a set that was measured all round and above, or open this one as a room");

    std::vector<Problem> warnings;
    if (coverage.share < goodCoverage)
        warnings.push_back({Problem::Kind::missingDirection,
                            "it covers only " + share + "; the rest is filled in from the edge"});
    if (directions.size() < fewDirections)
        warnings.push_back(
            {Problem::Kind::missingDirection,
             "it has only " + counted(directions.size(), "direction") + ", so those between them are rough"});
    return warnings;
}

Grid::Grid(std::span<const Direction> directions) : mesh(pointsOf(directions)) {
    for (auto gap = mesh.widestGap(); gap.radiusDegrees > widestGapDegrees; gap = mesh.widestGap()) {
        rims.push_back(rimOf(gap.centre, std::span(mesh.points()).first(directions.size())));
        mesh.add(gap.centre);
    }
}

std::vector<double> Grid::measuredShares() const {
    std::vector<double> shares = mesh.shares();
    const std::size_t measured = shares.size() - rims.size();
    for (std::size_t gap = 0; gap < rims.size(); ++gap)
        for (const std::size_t point : rims[gap])
            shares[point] += shares[measured + gap] / static_cast<double>(rims[gap].size());
    shares.resize(measured);
    return shares;
}

} // namespace auricle::heads
