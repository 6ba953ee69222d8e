// How an Equalizer sounds.
#include "Reverb/Headphones/Equalizer.h"

#include "Acoustics/Dsp/Biquad.h"
#include "Acoustics/Measure/Deconvolution.h"
#include "Base/Units.h"
#include "Room/Resample.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace auricle {
namespace {

/// The bilinear transform of the band's analogue prototype, (n2 s^2 + n1 s + n0) / (d2 s^2 + d1 s + d0).
acoustics::Biquad biquadOf(const FilterBand& band, double sampleRate) {
    const double angle = 2.0 * std::numbers::pi * std::min(band.hz / sampleRate, 0.49);
    const double tangent = std::tan(angle / 2.0);
    if (const bool low = band.type == FilterBand::Type::firstOrderLowPass;
        low || band.type == FilterBand::Type::firstOrderHighPass) {
        const double b0 = (low ? tangent : 1.0) / (1.0 + tangent);
        return {{b0, low ? b0 : -b0, 0.0, (tangent - 1.0) / (tangent + 1.0), 0.0}};
    }

    const double width =
        band.octaves > 0.0
            ? 2.0 * std::sinh(std::min(std::numbers::ln2 / 2.0 * band.octaves * angle / std::sin(angle), 5.0))
            : 1.0 / band.q;
    const double a = std::pow(10.0, band.gainDb / 40.0);
    const double knee = std::sqrt(a) * width;

    const Quadratic resonance{1.0, width, 1.0};
    const std::array<std::pair<Quadratic, Quadratic>, 8> prototypes{
        {{{1.0, width * a, 1.0}, {1.0, width / a, 1.0}},
         {{a, a * knee, a * a}, {a, knee, 1.0}},
         {{a * a, a * knee, a}, {1.0, knee, a}},
         {{0.0, 0.0, 1.0}, resonance},
         {{1.0, 0.0, 0.0}, resonance},
         {{0.0, width, 0.0}, resonance},
         {{1.0, 0.0, 1.0}, resonance},
         {{1.0, -width, 1.0}, resonance}}};
    const auto& [numerator, denominator] = prototypes.at(static_cast<std::size_t>(band.type));
    return {bilinear(numerator, denominator, tangent)};
}

/// A lone gain leaves the samples exact.
std::vector<float> convolved(const std::vector<float>& a, std::vector<float> b) {
    if (a.size() == 1) {
        for (float& tap : b)
            tap *= a[0];
        return b;
    }
    return acoustics::measuring::convolve(a, b);
}

} // namespace

Ears Equalizer::responses(double sampleRate) const {
    Ears ears;
    std::vector<float> curveTaps;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        const EarSettings& settings = ears_[ear];
        std::vector<float>& response = ears[ear];
        acoustics::Cascade cascade;
        for (const FilterBand& band : settings.bands)
            cascade.push_back(biquadOf(band, sampleRate));
        response.resize(1 + std::min(acoustics::ringFrames(cascade), framesIn(1.0, sampleRate)));
        response[0] = static_cast<float>(dbToGain(settings.preampDb));
        acoustics::filter(cascade, response, {});

        if (!settings.curves.empty()) {
            if (ear == leftEar || settings.curves != ears_[leftEar].curves)
                curveTaps = designFilter(settings.curves, sampleRate).taps;
            response = convolved(response, curveTaps);
        }
        for (const Room& room : settings.convolutions)
            response = convolved(response, resample(room, sampleRate).sources()[0].ears[leftEar]);
    }
    return ears;
}

} // namespace auricle
