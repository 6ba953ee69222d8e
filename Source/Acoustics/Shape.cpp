#include "Acoustics/Shape.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace auricle::acoustics {

double Shape::longestSecondsFor(double seconds) const noexcept {
    constexpr double mostByCleaning = 1.5;
    constexpr double ringingSeconds = 1.0;
    const double decay = decayPercent / 100.0 * std::max({100.0, decayLowPercent, decayHighPercent}) / 100.0;
    const double grown = std::min(seconds * (clean ? mostByCleaning : 1.0) * std::max(decay, 1.0),
                                  std::max(seconds, lengthRangeMs.highest / 1000.0));
    return grown * std::max(sizePercent / 100.0, 1.0) + predelayMs / 1000.0 + ringingSeconds;
}

Shape Shape::clamped() const noexcept {
    constexpr auto ranges = std::to_array<std::pair<double Shape::*, Range>>({
        {&Shape::directDb, levelRangeDb},
        {&Shape::earlyDb, levelRangeDb},
        {&Shape::lateDb, levelRangeDb},
        {&Shape::predelayMs, predelayRangeMs},
        {&Shape::widthPercent, widthRangePercent},
        {&Shape::lowcutHz, lowcutRangeHz},
        {&Shape::highcutHz, highcutRangeHz},
        {&Shape::lowDb, toneRangeDb},
        {&Shape::midDb, toneRangeDb},
        {&Shape::highDb, toneRangeDb},
        {&Shape::decayPercent, decayRangePercent},
        {&Shape::decayLowPercent, decayRangePercent},
        {&Shape::decayHighPercent, decayRangePercent},
        {&Shape::sizePercent, sizeRangePercent},
        {&Shape::startMs, startRangeMs},
        {&Shape::lengthMs, lengthRangeMs},
        {&Shape::attackMs, attackRangeMs},
        {&Shape::smoothPercent, smoothRangePercent},
        {&Shape::smoothRadiusCells, smoothRadiusRangeCells},
        {&Shape::neutralPercent, neutralRangePercent},
    });
    Shape result = *this;
    for (const auto& [field, range] : ranges)
        result.*field =
            std::isnan(this->*field) ? Shape{}.*field : std::clamp(this->*field, range.lowest, range.highest);
    return result;
}

} // namespace auricle::acoustics
