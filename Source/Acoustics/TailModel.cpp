#include "Acoustics/TailModel.h"

#include "Acoustics/Biquad.h"
#include "Acoustics/Units.h"

#include <algorithm>
#include <numeric>

namespace auricle::acoustics {
namespace {

constexpr double shortestDecaySeconds = 0.06;
constexpr double handoverAboveNoiseDb = 5.0;

/// What the reverberation does as a whole.
struct Overall {
    double dbPerSecond;
    double crossingSeconds;
    bool hasFloor;
};

std::optional<Overall> overallDecay(const Ears& reverberation, double sampleRate, const Cancel& cancel) {
    const std::size_t step = std::max<std::size_t>(1, framesIn(0.001, sampleRate));
    const double stepSeconds = static_cast<double>(step) / sampleRate;
    std::vector<double> power;
    for (std::vector<float> ear : reverberation) {
        filter({Biquad::highpass(200.0, sampleRate)}, ear, cancel); // Rumble would hide the decay.
        const std::vector<double> own = envelopeOf(ear, step);
        power.resize(own.size());
        std::transform(own.begin(), own.end(), power.begin(), power.begin(), std::plus());
    }
    const std::optional<DecayFit> fit = fitDecay(power, 10);
    if (!fit || fit->rangeDb() < 18.0)
        return std::nullopt;
    const double lateSteps = -60.0 / fit->late.dbPerStep;
    if (lateSteps * stepSeconds < shortestDecaySeconds)
        return std::nullopt;

    // A gate or a swell holds its level, then drops far faster.
    const std::vector<double> remaining = remainingEnergy(power, *fit, fit->crossingStep);
    if (decaySteps(remaining, remaining.front(), -1.0, -10.0).value_or(0.0) > 2.0 * lateSteps)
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

/// Thirds of an octave, but at least two bins wide, each with its power in every slice.
std::vector<TailBand> bandsOf(const Ears& ears, Stft& stft, const Cancel& cancel) {
    const std::size_t slices = stft.slicesIn(ears[leftEar].size());
    std::vector<TailBand> bands;
    for (std::size_t first = 0; first < stft.bins(); first = bands.back().endBin) {
        const std::size_t width = std::max<std::size_t>(2, first / 4);
        const bool last = first + width + width / 2 >= stft.bins();
        bands.push_back(
            {first, last ? stft.bins() : first + width, std::vector<double>(slices), {}, {}, 0.0});
    }
    Spectrum spectrum(stft.bins());
    for (std::size_t slice = 0; slice < slices; ++slice) {
        cancel.check();
        for (const auto& ear : ears) {
            stft.analyse(ear, slice, spectrum);
            const std::span values(reinterpret_cast<const float*>(spectrum.data()), 2 * spectrum.size());
            for (TailBand& band : bands)
                band.power[slice] +=
                    energyOf(values.subspan(2 * band.firstBin, 2 * (band.endBin - band.firstBin)));
        }
    }
    return bands;
}

/// A room reverberates across the spectrum. A filter rings in a few bands at most.
bool reverberates(const std::vector<TailBand>& direct, const std::vector<TailBand>& rest,
                  std::size_t fromSlice, double binHz) {
    int votes = 0;
    for (std::size_t i = 0; i < rest.size(); ++i) {
        const double hz = static_cast<double>(rest[i].firstBin) * binHz;
        if (hz < 250.0 || hz > 4000.0)
            continue;
        const auto& power = rest[i].power;
        const auto later = power.begin() + static_cast<std::ptrdiff_t>(std::min(fromSlice, power.size()));
        const double early = std::accumulate(direct[i].power.begin(), direct[i].power.end(), 0.0) +
                             std::accumulate(power.begin(), later, 0.0);
        votes += std::accumulate(later, power.end(), 0.0) > 3e-4 * early ? 1 : -1;
    }
    return votes > 0;
}

void followDecay(TailBand& band, DecayFit fit, double gentlestDbPerSlice) {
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
    band.dbPerSlice = std::min(fit.late.dbPerStep, gentlestDbPerSlice);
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

double loudestDb(const std::vector<TailBand>& direct, const std::vector<TailBand>& rest) {
    std::vector<double> sums(rest.front().power.size());
    for (const auto* bands : {&direct, &rest})
        for (const TailBand& band : *bands)
            std::transform(band.power.begin(), band.power.end(), sums.begin(), sums.begin(), std::plus());
    return powerToDb(*std::max_element(sums.begin(), sums.end()));
}

} // namespace

double TailBand::decayDb(double slice) const noexcept {
    const auto last = static_cast<double>(handover());
    if (slice >= last)
        return levelsDb.back() + dbPerSlice * (slice - last);
    const auto whole = static_cast<std::size_t>(slice);
    return std::lerp(levelsDb[whole], levelsDb[whole + 1], slice - static_cast<double>(whole));
}

Stft tailStft(double sampleRate) {
    return {Stft::sizeFor(0.021, sampleRate), Stft::Window::sine};
}

std::optional<TailModel> modelTail(const Ears& ears, const Parts& parts, double sampleRate, Stft& stft,
                                   const Cancel& cancel) {
    if (ears[leftEar].size() < parts.onsetFrame + std::max(framesIn(0.08, sampleRate), 3 * stft.size()))
        return std::nullopt;
    const Ears rest{parts.early.after(ears[leftEar]), parts.early.after(ears[rightEar])};
    const std::optional<Overall> overall = overallDecay(rest, sampleRate, cancel);
    if (!overall)
        return std::nullopt;

    const double sliceSeconds = static_cast<double>(stft.hop()) / sampleRate;
    const std::vector<TailBand> direct =
        bandsOf({parts.early.before(ears[leftEar]), parts.early.before(ears[rightEar])}, stft, cancel);
    TailModel model{bandsOf(rest, stft, cancel),
                    static_cast<double>(parts.onsetFrame) / static_cast<double>(stft.hop())};
    if (!reverberates(direct, model.bands, static_cast<std::size_t>(model.onsetSlice + 0.035 / sliceSeconds),
                      sampleRate / static_cast<double>(stft.size())))
        return std::nullopt;
    model.peakDb = loudestDb(direct, model.bands);

    const double dbPerSlice = overall->dbPerSecond * sliceSeconds;
    const std::size_t crossing = std::clamp<std::size_t>(
        framesIn(overall->crossingSeconds, 1.0 / sliceSeconds), 4, model.bands.front().power.size() - 1);
    std::size_t floors = 0;
    for (TailBand& band : model.bands) {
        cancel.check();
        const std::optional<DecayFit> fit = fitDecay(band.power, 2);
        if (fit && fit->rangeDb() >= 14.0) {
            followDecay(band, *fit, 0.25 * dbPerSlice);
            floors += fit->hasFloor ? 1U : 0U;
        } else {
            imposeDecay(band, model.onsetSlice, crossing - 2, dbPerSlice);
        }
        band.power.resize(band.levelsDb.size());
    }
    model.noisy = overall->hasFloor || 3 * floors > model.bands.size();
    return model;
}

} // namespace auricle::acoustics
