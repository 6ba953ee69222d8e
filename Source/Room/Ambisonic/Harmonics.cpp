#include "Room/Ambisonic/Harmonics.h"

#include "Room/Vector3.h"

#include <utility>

namespace auricle::ambisonic {

std::array<double, harmonicCount> harmonicsAt(const Direction& direction) {
    const double azimuth = direction.azimuthDegrees * space::radiansPerDegree;
    const double height = std::sin(direction.elevationDegrees * space::radiansPerDegree);
    const double radius = std::cos(direction.elevationDegrees * space::radiansPerDegree);

    // The recurrences of the associated Legendre functions, with sqrt((l - m)! / (l + m)!) folded in.
    std::array<double, harmonicCount> values{};
    double sectoral = 1.0;
    for (std::size_t turns = 0; turns <= highestOrder; ++turns) {
        const auto m = static_cast<double>(turns);
        double below = 0.0;
        double legendre = sectoral;
        for (std::size_t order = turns; order <= highestOrder; ++order) {
            const auto l = static_cast<double>(order);
            const double size = legendre * std::sqrt((2.0 * l + 1.0) * (turns == 0 ? 1.0 : 2.0));
            values[zonalOf(order) - turns] = size * std::sin(m * azimuth);
            values[zonalOf(order) + turns] = size * std::cos(m * azimuth);
            const double above = ((2.0 * l + 1.0) * height * legendre - std::sqrt(l * l - m * m) * below) /
                                 std::sqrt((l + 1.0) * (l + 1.0) - m * m);
            below = std::exchange(legendre, above);
        }
        sectoral *= radius * std::sqrt((2.0 * m + 1.0) / (2.0 * m + 2.0));
    }
    return values;
}

} // namespace auricle::ambisonic
