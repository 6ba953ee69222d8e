#include "Room/HeardSide.h"

#include "Base/Samples.h"

#include <algorithm>
#include <cmath>

namespace auricle {

int heardSide(const Ears& ears, double sampleRate) {
    const std::size_t start = std::min(onsetOf(ears[leftEar]), onsetOf(ears[rightEar]));
    const std::size_t end = start + static_cast<std::size_t>(0.003 * sampleRate);
    std::array<double, earCount> energy{};
    for (std::size_t ear = 0; ear < earCount; ++ear)
        for (std::size_t i = start; i < std::min(end, ears[ear].size()); ++i)
            energy[ear] += std::pow(ears[ear][i] - (i > 0 ? ears[ear][i - 1] : 0.0f), 2);

    if (energy[leftEar] > 2.0 * energy[rightEar] || energy[rightEar] > 2.0 * energy[leftEar])
        return energy[leftEar] > energy[rightEar] ? 1 : -1;
    const double lead = leftLeadSeconds(ears, sampleRate);
    return lead > 150e-6 ? 1 : lead < -150e-6 ? -1 : 0;
}

double leftLeadSeconds(const Ears& ears, double sampleRate) {
    return (static_cast<double>(onsetOf(ears[rightEar])) - static_cast<double>(onsetOf(ears[leftEar]))) /
           sampleRate;
}

} // namespace auricle
