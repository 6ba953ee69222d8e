#include "Acoustics/TailModel.h"

#include "Acoustics/DecayFit.h"
#include "Acoustics/Units.h"

#include <algorithm>
#include <numeric>

namespace auricle::acoustics {
namespace {

constexpr double shortestDecaySeconds = 0.06;
constexpr double handoverAboveNoiseDb = 3.0;

/// What the reverberation does as a whole.
struct Overall {
    double dbPerSecond;
    double crossingSeconds;
    bool hasFloor;
};

/// Judged without the bass, where rumble would hide the decay.
std::optional<Overall> overallDecay(const TailLayer& treble) {
    const std::size_t step = std::max<std::size_t>(1, framesIn(0.001, treble.sampleRate));
    const double stepSeconds = static_cast<double>(step) / treble.sampleRate;
    const std::vector<double> power = envelopeOf(treble.ears, step);
    const std::optional<DecayFit> fit = fitDecay(power, 10);
    if (!fit || fit->rangeDb() < 18.0)
        return std::nullopt;
    const double lateSteps = -60.0 / fit->late.dbPerStep;
    if (lateSteps * stepSeconds < shortestDecaySeconds)
        return std::nullopt;

    // A gate or a swell holds its level, then drops far faster.
    const std::vector<double> remaining = remainingEnergy(power, *fit, fit->crossingStep);
    const double firstSteps = decaySteps(remaining, remaining.front(), -1.0, -10.0).value_or(0.0);
    const double nextSteps = decaySteps(remaining, remaining.front(), -10.0, -25.0).value_or(lateSteps);
    if (firstSteps > 2.0 * lateSteps || firstSteps > 4.0 * nextSteps)
        return std::nullopt;

    // Something loud after the decay was meant to be there.
    const double loud = dbToPower(std::max(fit->noiseDb + 15.0, fit->peakDb - 45.0));
    for (auto at = power.begin() + static_cast<std::ptrdiff_t>(fit->crossingStep); power.end() - at >= 10;
         at += 10)
        if (std::accumulate(at, at + 10, 0.0) > 10.0 * loud)
            return std::nullopt;
    return Overall{fit->late.dbPerStep / stepSeconds, static_cast<double>(fit->crossingStep) * stepSeconds,
                   fit->hasFloor};
}

/// Thirds of an octave between two frequencies, but at least two bins wide, and a band beyond each.
std::vector<TailBand> bandsFor(const TailLayer& layer, double lowestHz, double highestHz) {
    const std::size_t bins = layer.stft.bins();
    const auto binAt = [&](double hz) {
        return framesIn(hz / layer.sampleRate, static_cast<double>(layer.stft.size()));
    };
    std::vector<TailBand> bands;
    for (std::size_t first = 0; first < bins; first = bands.back().endBin) {
        const std::size_t width = std::max<std::size_t>(2, first == 0 ? binAt(lowestHz) : first / 4);
        const bool last = first + width + width / 2 >= std::min(bins, binAt(highestHz));
        bands.push_back({first, last ? bins : first + width});
    }
    return bands;
}

/// Calls `use` with each band, slice and power.
template <typename Use>
void scan(TailLayer& layer, const Ears& ears, const Cancel& cancel, const Use& use) {
    for (std::size_t slice = 0; slice < layer.stft.slicesIn(ears[leftEar].size()); ++slice) {
        cancel.check();
        const std::span<const float> power = layer.stft.power(ears, slice);
        for (TailBand& band : layer.bands)
            use(band, slice,
                static_cast<double>(std::reduce(power.data() + band.firstBin, power.data() + band.endBin)));
    }
}

void measure(TailLayer& layer, const Ears& direct, double onsetSeconds, const Cancel& cancel) {
    // The slice that is centred on the onset.
    layer.onsetSlice =
        (onsetSeconds * layer.sampleRate - layer.stft.centreOf(0)) / static_cast<double>(layer.stft.hop());
    for (TailBand& band : layer.bands)
        band.power.resize(layer.stft.slicesIn(layer.ears[leftEar].size()));
    scan(layer, layer.ears, cancel,
         [](TailBand& band, std::size_t slice, double power) { band.power[slice] += power; });
    scan(layer, direct, cancel,
         [](TailBand& band, std::size_t, double power) { band.directEnergy += power; });
}

/// A room reverberates across the spectrum. A filter rings in a few bands at most.
bool reverberates(const TailLayer& layer) {
    int votes = 0;
    for (const TailBand& band : layer.bands) {
        if (layer.centreHz(band) < 250.0 || layer.centreHz(band) > 4000.0)
            continue;
        const auto from = static_cast<std::size_t>(layer.onsetSlice + 0.035 / layer.sliceSeconds());
        const auto later =
            band.power.begin() + static_cast<std::ptrdiff_t>(std::min(from, band.power.size()));
        const double early = std::accumulate(band.power.begin(), later, band.directEnergy);
        votes += std::accumulate(later, band.power.end(), 0.0) > 3e-4 * early ? 1 : -1;
    }
    return votes > 0;
}

void followDecay(TailBand& band, const DecayFit& fit, double roomDbPerSlice) {
    // A recording that just stops has a slice or two of fade at its end.
    const double last = static_cast<double>(fit.crossingStep) - 2.0;
    const double atNoise = fit.hasFloor ? fit.late.stepAt(fit.noiseDb + handoverAboveNoiseDb) : last;
    const auto handover = static_cast<std::size_t>(std::max(std::min(atNoise, last), 1.0));

    // Schroeder's curve has the decay's shape without its fluctuation, and joins the late line exactly.
    const double share = 1.0 - dbToPower(fit.late.dbPerStep);
    const double noise = fit.noisePower();
    for (const double energy : remainingEnergy(band.power, fit, handover)) {
        const double decay = energy * share;
        band.levelsDb.push_back(powerToDb(decay));
        band.heardDb.push_back(powerToDb(decay < 100.0 * noise ? decay + noise : decay));
    }
    // The less of a decay there is to see, the less it may outlast the room as a whole.
    band.dbPerSlice =
        std::min(fit.late.dbPerStep, roomDbPerSlice * std::lerp(0.6, 0.12, ramp(fit.rangeDb(), 18.0, 40.0)));
}

/// For a band that is mostly noise: it fades from the onset on, at least as fast as the room does.
void imposeDecay(TailBand& band, double onsetSlice, std::size_t handover, double dbPerSlice) {
    const auto first = std::min(static_cast<std::size_t>(onsetSlice) + 1, handover - 1);
    std::vector<double> recordedDb;
    for (std::size_t slice = first; slice <= handover; ++slice)
        recordedDb.push_back(powerToDb(band.power[slice]));
    Line heard = lineThrough(recordedDb);
    heard.dbPerStep = std::min(heard.dbPerStep, 0.0);
    band.dbPerSlice = std::min(heard.dbPerStep, dbPerSlice);
    for (std::size_t slice = 0; slice <= handover; ++slice) {
        const auto since = static_cast<double>(slice - std::min(slice, first + 1));
        band.levelsDb.push_back(heard.startDb + band.dbPerSlice * since);
        band.heardDb.push_back(heard.at(since));
    }
}

/// Returns how many bands have a noise floor.
std::size_t fitBands(TailLayer& layer, const Overall& overall, const Cancel& cancel) {
    const double dbPerSlice = overall.dbPerSecond * layer.sliceSeconds();
    const std::size_t slices = layer.bands.front().power.size();
    const std::size_t crossing =
        std::clamp<std::size_t>(framesIn(overall.crossingSeconds, 1.0 / layer.sliceSeconds()), 4, slices - 1);
    std::size_t floors = 0;
    for (TailBand& band : layer.bands) {
        cancel.check();
        const std::optional<DecayFit> fit = fitDecay(band.power, 2);
        if (fit && fit->rangeDb() >= 18.0) {
            followDecay(band, *fit, dbPerSlice);
            floors += fit->hasFloor ? 1U : 0U;
        } else {
            imposeDecay(band, layer.onsetSlice, crossing - 2, dbPerSlice);
        }
        band.power.resize(band.levelsDb.size());
    }
    return floors;
}

double loudestDb(const Ears& ears, double sampleRate) {
    const std::vector<double> power = envelopeOf(ears, std::max<std::size_t>(1, framesIn(0.01, sampleRate)));
    return powerToDb(*std::max_element(power.begin(), power.end()));
}

} // namespace

double TailBand::decayDb(double slice) const noexcept {
    const auto last = static_cast<double>(handover());
    if (slice >= last)
        return levelsDb.back() + dbPerSlice * (slice - last);
    const auto whole = static_cast<std::size_t>(slice);
    return std::lerp(levelsDb[whole], levelsDb[whole + 1], slice - static_cast<double>(whole));
}

double TailLayer::centreHz(const TailBand& band) const noexcept {
    // The outer bands are wide, but their sound lies at their inner edges.
    const std::size_t bin = band.firstBin == 0
                                ? 2 * (band.endBin - 1)
                                : band.firstBin + std::min(band.endBin - 1, band.firstBin * 5 / 4);
    return 0.5 * static_cast<double>(bin) * sampleRate / static_cast<double>(stft.size());
}

std::optional<TailModel> modelTail(const Ears& ears, const Parts& parts, double sampleRate,
                                   const Cancel& cancel) {
    if (sampleRate < 4000.0 || ears[leftEar].size() < parts.onsetFrame + framesIn(0.1, sampleRate))
        return std::nullopt;

    const Bass split(sampleRate);
    TailModel model{split,
                    {{}, split.sampleRate(), {Stft::sizeFor(0.085, split.sampleRate()), Stft::Window::hann}},
                    {{}, sampleRate, {Stft::sizeFor(0.021, sampleRate), Stft::Window::sine}}};
    Ears direct;
    Ears directBass;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        model.treble.ears[ear] = parts.early.after(ears[ear]);
        model.bass.ears[ear] = split.of(model.treble.ears[ear], cancel);
        split.add(model.bass.ears[ear], -1.0f, model.treble.ears[ear], cancel);
        direct[ear] = parts.early.before(ears[ear]);
        direct[ear].resize(direct[ear].size() + framesIn(0.03, sampleRate));
        directBass[ear] = split.of(direct[ear], cancel);
    }
    const std::optional<Overall> overall = overallDecay(model.treble);
    if (!overall)
        return std::nullopt;

    const double onsetSeconds = static_cast<double>(parts.onsetFrame) / sampleRate;
    model.treble.bands = bandsFor(model.treble, 1.5 * Bass::edgeHz, sampleRate);
    measure(model.treble, direct, onsetSeconds, cancel);
    if (!reverberates(model.treble))
        return std::nullopt;
    model.bass.bands = bandsFor(model.bass, 40.0, Bass::edgeHz);
    measure(model.bass, directBass, onsetSeconds, cancel);

    const std::size_t floors = fitBands(model.treble, *overall, cancel);
    fitBands(model.bass, *overall, cancel);
    model.peakDb = loudestDb(ears, sampleRate);
    model.heardSeconds = overall->crossingSeconds;
    model.noisy = overall->hasFloor || 3 * floors > model.treble.bands.size();
    return model;
}

} // namespace auricle::acoustics
