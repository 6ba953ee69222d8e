#include "Acoustics/Tail.h"

#include "Acoustics/TailModel.h"
#include "Acoustics/Units.h"
#include "Acoustics/WithEars.h"

#include <algorithm>
#include <cstdint>

namespace auricle::acoustics {
namespace {

constexpr double endDb = -90.0;

using Spectra = std::array<Spectrum, earCount>;

/// The factor on the reverberation time at one frequency.
double stretchAt(double hz, const Shape& shape) {
    const double octaves = std::log2(std::max(hz, 1.0) / 1000.0);
    return shape.decayPercent / 100.0 *
           std::pow(shape.decayLowPercent / 100.0, 1.0 - ramp(octaves, -1.5, -0.6)) *
           std::pow(shape.decayHighPercent / 100.0, ramp(octaves, 0.6, 1.5));
}

/// Noise of unit mean power that depends on its index alone, so a tail stays the same as a control moves.
std::complex<float> noiseAt(std::uint32_t index) {
    index = (index ^ (index >> 16U)) * 0x7feb352dU;
    index = (index ^ (index >> 15U)) * 0x846ca68bU;
    index ^= index >> 16U;
    constexpr float scale = 1.2247449f / 32768.0f;
    return {scale * static_cast<float>(static_cast<std::int16_t>(index >> 16U)),
            scale * static_cast<float>(static_cast<std::int16_t>(index))};
}

/// Rewrites one band, slice after slice: the recording under a gain, a crossfade, then the continuation.
class BandWriter {
public:
    BandWriter(const TailBand& band, double onsetSlice, double stretch)
        : band_(band), onsetSlice_(onsetSlice), stretch_(stretch),
          handover_(static_cast<double>(band.handover())),
          fadeFrom_(std::max(handover_ - std::max(4.0 / -band.dbPerSlice, 1.0),
                             std::min(onsetSlice + 2.0, handover_ - 1.0))),
          learnFrom_(fadeFrom_ - std::max(20.0 / -band.dbPerSlice, 4.0)) {
        for (auto& ear : weights_)
            ear.resize(band.endBin - band.firstBin);
    }

    [[nodiscard]] double wantedDb(double slice) const {
        return band_.decayDb(std::min(slice, onsetSlice_) + std::max(slice - onsetSlice_, 0.0) / stretch_);
    }

    /// Returns whether the slice has changed.
    bool write(Spectra& spectra, std::size_t slice, std::uint32_t seed) {
        const auto time = static_cast<double>(slice);
        if (time >= learnFrom_ && time <= fadeFrom_)
            learn(spectra, dbToPower(-band_.heardDb[slice]));

        const double fade = ramp(time, fadeFrom_, handover_);
        const double db = wantedDb(time);
        const auto gain = static_cast<float>(
            fade < 1.0 ? std::sqrt((1.0 - fade) * dbToPower(db - band_.heardDb[slice])) : 0.0);
        if (gain == 1.0f && fade == 0.0)
            return false;
        for (Spectrum& spectrum : spectra)
            for (std::size_t bin = band_.firstBin; bin < band_.endBin; ++bin)
                spectrum[bin] *= gain;
        if (fade > 0.0)
            continueDecay(spectra, fade * dbToPower(db), seed);
        return true;
    }

private:
    /// Gathers how the band's power is shared among its bins and ears, and how alike the ears are.
    void learn(const Spectra& spectra, double weight) {
        for (std::size_t i = 0; i < weights_[leftEar].size(); ++i) {
            const std::complex<double> left(spectra[leftEar][band_.firstBin + i]);
            const std::complex<double> right(spectra[rightEar][band_.firstBin + i]);
            weights_[leftEar][i] += static_cast<float>(weight * std::norm(left));
            weights_[rightEar][i] += static_cast<float>(weight * std::norm(right));
            cross_ += weight * right * std::conj(left);
        }
    }

    /// Turns the sums into amplitudes whose power is 1 in all.
    void finishLearning() {
        learnt_ = true;
        const double left = std::accumulate(weights_[leftEar].begin(), weights_[leftEar].end(), 0.0);
        const double right = std::accumulate(weights_[rightEar].begin(), weights_[rightEar].end(), 0.0);
        if (left > 0.0 && right > 0.0)
            coherence_ = std::complex<float>(cross_ / std::sqrt(left * right));
        for (auto& ear : weights_)
            for (float& weight : ear)
                weight = weight > 0.0f
                             ? static_cast<float>(std::sqrt(static_cast<double>(weight) / (left + right)))
                             : 0.0f;
    }

    void continueDecay(Spectra& spectra, double power, std::uint32_t seed) {
        if (!learnt_)
            finishLearning();
        // Unrelated slices add in power where they overlap, not in amplitude, and so need twice as much.
        const auto level = static_cast<float>(std::sqrt(2.0 * power));
        const float own = std::sqrt(std::max(1.0f - powerOf(coherence_), 0.0f));
        const std::complex<float> turned(-coherence_.imag(), coherence_.real());
        for (std::size_t i = 0; i < weights_[leftEar].size(); ++i) {
            const std::size_t bin = band_.firstBin + i;
            const std::uint32_t index = seed + 2 * static_cast<std::uint32_t>(bin);
            const std::complex<float> left = noiseAt(index);
            const std::complex<float> right =
                coherence_ * left.real() + turned * left.imag() + own * noiseAt(index + 1);
            spectra[leftEar][bin] += level * weights_[leftEar][i] * left;
            spectra[rightEar][bin] += level * weights_[rightEar][i] * right;
        }
    }

    const TailBand& band_;
    double onsetSlice_;
    double stretch_;
    double handover_;
    double fadeFrom_;
    double learnFrom_;
    std::array<std::vector<float>, earCount> weights_;
    std::complex<double> cross_;
    std::complex<float> coherence_;
    bool learnt_ = false;
};

/// The first slice at which all bands together are 90 dB under the peak.
std::size_t endSlice(const std::vector<BandWriter>& writers, const TailModel& model, std::size_t most) {
    auto loud = static_cast<std::size_t>(model.onsetSlice) + 2;
    std::size_t quiet = std::max(most, loud);
    while (quiet - loud > 1) {
        const std::size_t middle = (loud + quiet) / 2;
        double power = 0.0;
        for (const BandWriter& writer : writers)
            power += dbToPower(writer.wantedDb(static_cast<double>(middle)));
        (powerToDb(power) > model.peakDb + endDb ? loud : quiet) = middle;
    }
    return quiet;
}

struct Job {
    const Source& source;
    const Parts& parts;
    Stft& stft;
    const Cancel& cancel;
};

Ears rewrite(const Job& job, const TailModel& model, std::vector<BandWriter>& writers, std::size_t frames) {
    const Ears& ears = job.source.ears;
    const Ears rest{job.parts.early.after(ears[leftEar]), job.parts.early.after(ears[rightEar])};
    std::size_t lastHandover = 0;
    for (const TailBand& band : model.bands)
        lastHandover = std::max(lastHandover, band.handover());

    Ears result{std::vector<float>(frames), std::vector<float>(frames)};
    Spectra spectra{Spectrum(job.stft.bins()), Spectrum(job.stft.bins())};
    std::size_t unchangedSlices = job.stft.slicesIn(frames);
    auto seed = static_cast<std::uint32_t>(job.source.speaker) << 28U;
    for (std::size_t slice = 0; slice < job.stft.slicesIn(frames); ++slice) {
        job.cancel.check();
        for (std::size_t ear = 0; ear < earCount; ++ear)
            job.stft.analyse(slice < lastHandover ? rest[ear] : std::span<const float>(), slice,
                             spectra[ear]);
        for (BandWriter& writer : writers)
            if (writer.write(spectra, slice, seed))
                unchangedSlices = std::min(unchangedSlices, slice);
        seed += 2 * static_cast<std::uint32_t>(job.stft.bins());
        for (std::size_t ear = 0; ear < earCount; ++ear)
            job.stft.add(spectra[ear], slice, result[ear]);
    }

    const std::size_t unchanged = std::max(unchangedSlices, std::size_t{1}) * job.stft.hop() - job.stft.hop();
    const std::size_t kept =
        std::min({std::max(unchanged, job.parts.early.firstFrame), frames, ears[leftEar].size()});
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        const std::vector<float> direct = job.parts.early.before(ears[ear]);
        for (std::size_t i = 0; i < std::min(direct.size(), frames); ++i)
            result[ear][i] += direct[i];
        std::copy_n(ears[ear].begin(), kept, result[ear].begin());
    }
    if (ears[leftEar] == ears[rightEar])
        result[rightEar] = result[leftEar];
    return result;
}

/// Gives nothing where the source stays as it is.
std::optional<Ears> newTail(const Job& job, double sampleRate, const Shape& shape) {
    const std::optional<TailModel> model =
        modelTail(job.source.ears, job.parts, sampleRate, job.stft, job.cancel);
    if (!model)
        return std::nullopt;

    std::vector<BandWriter> writers;
    bool stretched = false;
    for (const TailBand& band : model->bands) {
        const double bin = 0.5 * static_cast<double>(band.firstBin + band.endBin - 1);
        const double stretch = stretchAt(bin * sampleRate / static_cast<double>(job.stft.size()), shape);
        stretched = stretched || stretch != 1.0;
        writers.emplace_back(band, model->onsetSlice, stretch);
    }
    const std::size_t most = framesIn(lengthRangeMs.highest / 1000.0, sampleRate) / job.stft.hop();
    const std::size_t frames = endSlice(writers, *model, most) * job.stft.hop();
    if (stretched || model->noisy)
        return rewrite(job, *model, writers, frames);
    if (frames >= job.source.ears[leftEar].size())
        return std::nullopt;

    Ears ended;
    for (std::size_t ear = 0; ear < earCount; ++ear)
        ended[ear] = Boundary{frames, frames}.before(job.source.ears[ear]);
    return ended;
}

/// Without trailing silence, which would keep a room as long as it was.
Ears withoutSilentEnd(Ears ears) {
    for (auto& ear : ears)
        ear.erase(std::find_if(ear.rbegin(), ear.rend() - 1, [](float x) { return x != 0.0f; }).base(),
                  ear.end());
    return ears;
}

} // namespace

Room cleaned(const Room& room, std::span<const Parts> parts, const Cancel& cancel) {
    return withDecay(room, parts, {}, cancel);
}

Room withDecay(const Room& room, std::span<const Parts> parts, const Shape& shape, const Cancel& cancel) {
    Stft stft = tailStft(room.sampleRate());
    bool changed = false;
    const Room result = withEars(room, [&](const Source& source, std::size_t index) {
        std::optional<Ears> ears = newTail({source, parts[index], stft, cancel}, room.sampleRate(), shape);
        changed = changed || ears;
        return ears ? std::move(*ears) : withoutSilentEnd(source.ears);
    });
    return changed ? result : room;
}

} // namespace auricle::acoustics
