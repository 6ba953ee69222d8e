#include "Room/Head.h"

#include "Room/Head/Kemar.h"

namespace auricle {
namespace {

namespace tables = simulation::head;

double valueAt(std::span<const float> table, double hz) {
    const double bin = std::clamp(2.0 * hz / Head::sampleRate, 0.0, 1.0) * (tables::diffuseBins - 1);
    return static_cast<double>(table[static_cast<std::size_t>(std::lround(bin))]);
}

} // namespace

const Head& Head::kemar() {
    static const Head head;
    return head;
}

std::size_t Head::frames() const noexcept {
    return tables::frames;
}

Ears Head::at(const Direction& direction) const {
    Ears ears;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        const double azimuth = ear == leftEar ? direction.azimuthDegrees : -direction.azimuthDegrees;
        for (const std::int16_t sample :
             tables::responseAt(tables::nearest({azimuth, direction.elevationDegrees})))
            ears[ear].push_back(static_cast<float>(sample) * tables::step);
    }
    return ears;
}

double Head::diffusePower(std::size_t /*ear*/, double hz) const {
    return valueAt(tables::diffusePower, hz);
}

double Head::diffuseCoherence(double hz) const {
    return valueAt(tables::diffuseCoherence, hz);
}

} // namespace auricle
