#include "Acoustics/Tail.h"

#include "Acoustics/Stretch.h"
#include "Acoustics/Units.h"
#include "Acoustics/WithEars.h"
#include "Room/Buffers.h"

#include <algorithm>
#include <cstdint>

namespace auricle::acoustics {
namespace {

constexpr double endDb = -90.0;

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
    /// `overlap` is how many slices cover each frame.
    BandWriter(const Stretch& stretch, double overlap)
        : stretch_(stretch), band_(*stretch.band), overlap_(overlap),
          handover_(static_cast<double>(band_.handover())),
          fadeFrom_(std::max(handover_ - std::max(4.0 / -band_.dbPerSlice, 1.0),
                             std::min(stretch.onsetSlice + 2.0, handover_ - 1.0))),
          learnFrom_(fadeFrom_ - std::max(20.0 / -band_.dbPerSlice, 4.0)) {
        for (auto& ear : weights_)
            ear.resize(band_.endBin - band_.firstBin);
    }

    /// Returns whether the slice has changed.
    bool write(Spectra& spectra, std::size_t slice, std::uint32_t seed) {
        const auto time = static_cast<double>(slice);
        if (time >= learnFrom_ && time <= fadeFrom_)
            learn(spectra, dbToPower(-band_.heardDb[slice]));

        const double fade = ramp(time, fadeFrom_, handover_);
        const double db = stretch_.wantedDb(time);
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
        // Unrelated slices add in power where they overlap, not in amplitude, and so need more.
        const auto level = static_cast<float>(std::sqrt(overlap_ * power));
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

    Stretch stretch_;
    const TailBand& band_;
    double overlap_;
    double handover_;
    double fadeFrom_;
    double learnFrom_;
    std::array<std::vector<float>, earCount> weights_;
    std::complex<double> cross_;
    std::complex<float> coherence_;
    bool learnt_ = false;
};

/// A layer and what is to become of it.
struct Plan {
    TailLayer& layer;
    std::vector<Stretch> stretches;

    [[nodiscard]] double meanSquareAt(double seconds) const {
        const double slice =
            (seconds * layer.sampleRate - layer.stft.centreOf(0)) / static_cast<double>(layer.stft.hop());
        double power = 0.0;
        for (const Stretch& stretch : stretches)
            power += dbToPower(stretch.wantedDb(slice));
        return power * layer.powerScale();
    }
};

/// When the tail is 90 dB under the peak.
double endSeconds(const Plan& bass, const Plan& treble, double peakDb, double onsetSeconds) {
    double loud = onsetSeconds + 0.05;
    double quiet = std::max(lengthRangeMs.highest / 1000.0, loud);
    while (quiet - loud > 0.001) {
        const double middle = 0.5 * (loud + quiet);
        (powerToDb(bass.meanSquareAt(middle) + treble.meanSquareAt(middle)) > peakDb + endDb ? loud : quiet) =
            middle;
    }
    return quiet;
}

/// Replaces the layer's ears, and returns for how many seconds they are as they were.
double rewrite(const Plan& plan, double seconds, std::uint32_t seed, const Cancel& cancel) {
    Stft& stft = plan.layer.stft;
    std::vector<BandWriter> writers;
    std::size_t lastHandover = 0;
    for (const Stretch& stretch : plan.stretches) {
        writers.emplace_back(stretch, static_cast<double>(stft.size()) / static_cast<double>(stft.hop()));
        lastHandover = std::max(lastHandover, stretch.band->handover());
    }

    const std::size_t frames = framesIn(seconds, plan.layer.sampleRate);
    Ears result{buffers::silence(frames), buffers::silence(frames)};
    Spectra spectra;
    std::size_t firstChanged = stft.slicesIn(frames);
    for (std::size_t slice = 0; slice < stft.slicesIn(frames); ++slice) {
        cancel.check();
        if (slice <= lastHandover) // From there on, every band's gain is 0.
            stft.analyse(plan.layer.ears, slice, spectra);
        for (BandWriter& writer : writers)
            if (writer.write(spectra, slice, seed))
                firstChanged = std::min(firstChanged, slice);
        seed += 2 * static_cast<std::uint32_t>(stft.bins());
        stft.add(spectra, slice, result);
    }
    plan.layer.ears = std::move(result);
    return (stft.centreOf(firstChanged) - 0.5 * static_cast<double>(stft.size())) / plan.layer.sampleRate;
}

void fadeOut(std::vector<float>& response, double sampleRate) {
    const Boundary end{response.size() - std::min(framesIn(0.01, sampleRate), response.size()),
                       response.size()};
    for (std::size_t i = end.firstFrame; i < end.lastFrame; ++i)
        response[i] *= 1.0f - end.at(i);
}

/// Gives nothing where the source stays as it is.
std::optional<Ears> newTail(const Source& source, const Parts& parts, double sampleRate, const Shape& shape,
                            const Cancel& cancel) {
    std::optional<TailModel> model = modelTail(source.ears, parts, sampleRate, cancel);
    if (!model)
        return std::nullopt;
    const Plan bass{model->bass, stretchesOf(model->bass, shape, cancel)};
    const Plan treble{model->treble, stretchesOf(model->treble, shape, cancel)};
    const double seconds =
        endSeconds(bass, treble, model->peakDb, static_cast<double>(parts.onsetFrame) / sampleRate);

    Ears ears;
    if (model->noisy || shape.changesDecay()) {
        const std::uint32_t seed = static_cast<std::uint32_t>(source.speaker) << 29U;
        const double unchanged = std::min(rewrite(bass, seconds, seed + (1U << 28U), cancel),
                                          rewrite(treble, seconds, seed, cancel));
        ears = std::move(model->treble.ears);
        const std::size_t kept = std::min({std::max(framesIn(unchanged, sampleRate), parts.early.firstFrame),
                                           ears[leftEar].size(), source.ears[leftEar].size()});
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            model->split.add(model->bass.ears[ear], 1.0f, ears[ear], cancel);
            const std::vector<float> direct = parts.early.before(source.ears[ear]);
            std::transform(direct.begin(), direct.end(), ears[ear].begin(), ears[ear].begin(), std::plus());
            std::copy_n(source.ears[ear].begin(), kept, ears[ear].begin());
        }
        keepSymmetry(source.ears, ears);
    } else if (seconds < 0.8 * model->heardSeconds) {
        for (std::size_t ear = 0; ear < earCount; ++ear)
            ears[ear] = buffers::copyOf(std::span(source.ears[ear]).first(framesIn(seconds, sampleRate)));
    } else {
        return std::nullopt;
    }
    for (auto& ear : ears)
        fadeOut(ear, sampleRate);
    return ears;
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
    bool changed = false;
    const Room result = withEars(room, [&](const Source& source, std::size_t index) {
        std::optional<Ears> ears = newTail(source, parts[index], room.sampleRate(), shape, cancel);
        changed = changed || ears;
        return ears ? std::move(*ears) : withoutSilentEnd(buffers::copyOf(source.ears));
    });
    return changed ? result : room;
}

} // namespace auricle::acoustics
