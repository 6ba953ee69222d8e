#include "Reverb/Headphones/GainCurve.h"

#include "Base/Units.h"
#include "Room/Fourier.h"

#include <algorithm>
#include <bit>

namespace auricle {
namespace {

constexpr double wantedErrorDb = 0.1;

double gainDbAt(const GainCurve& curve, double hz) {
    const auto above = std::ranges::upper_bound(curve, hz, {}, &GainPoint::hz);
    if (above == curve.begin() || above == curve.end())
        return (above == curve.begin() ? curve.front() : curve.back()).gainDb;
    const GainPoint& below = *std::prev(above);
    return std::lerp(below.gainDb, above->gainDb, std::log(hz / below.hz) / std::log(above->hz / below.hz));
}

/// The start of a response, with its last quarter faded out.
std::vector<float> truncated(const spectral::Spectrum& response, std::size_t frames) {
    std::vector<float> taps(frames);
    for (std::size_t i = 0; i < frames; ++i)
        taps[i] = response[i].real() * static_cast<float>(raisedCosine(4.0 * static_cast<double>(frames - i) /
                                                                       static_cast<double>(frames)));
    return taps;
}

/// The cepstral method with transforms of `size`, for at most `mostFrames` taps.
CurveFilter design(std::span<const GainCurve> curves, double sampleRate, std::size_t size,
                   std::size_t mostFrames) {
    const double binHz = sampleRate / static_cast<double>(size);
    std::vector<GainPoint> target(size / 2 + 1);
    for (std::size_t bin = 0; bin < target.size(); ++bin)
        target[bin].hz = static_cast<double>(bin) * binHz;
    for (const GainCurve& curve : curves) // The worst misses are at the corners, between the bins.
        for (const GainPoint& point : curve)
            target.push_back({point.hz});
    for (GainPoint& point : target)
        for (const GainCurve& curve : curves)
            point.gainDb += gainDbAt(curve, point.hz);
    const double highestDb = std::ranges::max(target, {}, &GainPoint::gainDb).gainDb;

    const spectral::Fourier fourier(size);
    spectral::Spectrum spectrum = fourier.minimumPhaseLog([&](std::size_t bin) {
        return std::max(target[bin].gainDb, highestDb - 120.0) * std::numbers::ln10 / 20.0;
    });
    for (spectral::Complex& value : spectrum)
        value = std::exp(value);
    const spectral::Spectrum response = fourier.inverse(spectrum);

    std::erase_if(target, [&](const GainPoint& point) {
        return point.hz < 20.0 || point.hz > std::min(20000.0, sampleRate / 2.0) ||
               point.gainDb < highestDb - 60.0;
    });
    CurveFilter filter;
    for (std::size_t frames = mostFrames / 4; frames <= mostFrames; frames *= 2) {
        filter = {truncated(response, frames)};
        spectrum = fourier.forward(filter.taps);
        for (const GainPoint& point : target) {
            const auto bin = static_cast<std::size_t>(point.hz / binHz);
            const double power = std::lerp(static_cast<double>(std::norm(spectrum[bin])),
                                           static_cast<double>(std::norm(spectrum[bin + 1])),
                                           point.hz / binHz - static_cast<double>(bin));
            filter.errorDb = std::max(filter.errorDb, std::abs(powerToDb(power) - point.gainDb));
        }
        if (filter.errorDb <= wantedErrorDb)
            break;
    }
    return filter;
}

} // namespace

CurveFilter designFilter(std::span<const GainCurve> curves, double sampleRate) {
    // Most curves do with a third of a second. Only sharp corners in the deep bass need the slower design.
    const std::size_t frames = std::bit_ceil(framesIn(0.25, sampleRate));
    CurveFilter filter = design(curves, sampleRate, 2 * frames, frames);
    if (filter.errorDb > wantedErrorDb)
        filter = design(curves, sampleRate, 16 * frames, 8 * frames);
    return filter;
}

} // namespace auricle
