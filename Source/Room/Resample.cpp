#include "Room/Resample.h"

#include "Room/CausalFit.h"
#include "Room/Error.h"
#include "Room/Text.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <mutex>
#include <numeric>
#include <span>

#include <soxr.h>

namespace auricle {
namespace {

/// How far libsoxr's filter rings to either side, in samples at the lower rate.
constexpr double ringFrames = 128.0;

std::size_t roundUp(double frames) {
    return static_cast<std::size_t>(std::ceil(frames - 1e-6));
}

/// The shortest silence of at least `leastFrames` that is a whole number of samples at both rates.
std::size_t commonLead(std::size_t leastFrames, double ratio) {
    const auto misfit = [=](std::size_t frames) {
        return std::abs(std::remainder(static_cast<double>(frames) * ratio, 1.0));
    };
    std::size_t best = leastFrames;
    for (std::size_t frames = leastFrames; frames < leastFrames + 100000 && misfit(best) > 1e-6; ++frames)
        if (misfit(frames) < misfit(best))
            best = frames;
    return best;
}

class Resampler {
public:
    Resampler(double fromRate, double toRate)
        : fromRate_(fromRate), toRate_(toRate), ratio_(toRate / fromRate),
          ringOut_(roundUp(ringFrames * std::max(1.0, ratio_))),
          leadIn_(commonLead(roundUp(ringFrames * std::max(1.0, 1.0 / ratio_)), ratio_)),
          fit_(std::min(0.465 * std::min(fromRate, toRate), 24000.0) / (0.5 * toRate), ringOut_) {}

    [[nodiscard]] std::vector<float> operator()(const std::vector<float>& response) const {
        const std::size_t frames =
            std::max<std::size_t>(1, roundUp(static_cast<double>(response.size()) * ratio_));
        if (std::all_of(response.begin(), response.end(), [](float sample) { return sample == 0.0f; }))
            return std::vector<float>(frames);

        const auto leadOut = static_cast<std::size_t>(std::llround(static_cast<double>(leadIn_) * ratio_));
        std::vector<float> result = fit_.cut(convert(response, leadOut + frames + ringOut_), leadOut);
        dropFaintEnd(result, frames);
        return result;
    }

private:
    /// The lead's silence, then `response`, then silence until there are `frames`.
    [[nodiscard]] std::vector<float> convert(std::span<const float> response, std::size_t frames) const {
        soxr_io_spec_t io = soxr_io_spec(SOXR_FLOAT32_I, SOXR_FLOAT32_I);
        io.scale = 1.0 / ratio_; // A response is a density: more taps, each of them smaller.
        const soxr_quality_spec_t quality =
            soxr_quality_spec(SOXR_HQ, SOXR_ROLLOFF_NONE | SOXR_HI_PREC_CLOCK);

        auto lock = lockResamplerTables();
        soxr_error_t error = nullptr;
        const std::unique_ptr<soxr, void (*)(soxr_t)> converter(
            soxr_create(fromRate_, toRate_, 1, &error, &io, &quality, nullptr), soxr_delete);
        lock.unlock();

        // Small pieces stay in the cache.
        constexpr std::size_t pieceFrames = 4096;
        std::vector<float> output(frames);
        std::size_t done = 0;
        const auto feed = [&](std::span<const float> input) {
            for (std::size_t at = 0; at < input.size() && error == nullptr; at += pieceFrames) {
                std::size_t made = 0;
                error =
                    soxr_process(converter.get(), input.data() + at, std::min(pieceFrames, input.size() - at),
                                 nullptr, output.data() + done, frames - done, &made);
                done += made;
            }
        };
        const std::vector<float> silence(leadIn_);
        feed(silence);
        feed(response);
        while (done < frames && error == nullptr)
            feed(silence);
        if (error != nullptr)
            throw Error(std::string("cannot resample the room: ") + error);
        return output;
    }

    /// Keeps as much of the ringing after `leastFrames` as holds more than -80 dB of the energy.
    static void dropFaintEnd(std::vector<float>& response, std::size_t leastFrames) {
        const auto power = [](float sample) {
            return static_cast<double>(sample) * static_cast<double>(sample);
        };
        double allowance =
            1e-8 * std::transform_reduce(response.begin(), response.end(), 0.0, std::plus{}, power);
        while (response.size() > leastFrames && power(response.back()) <= allowance) {
            allowance -= power(response.back());
            response.pop_back();
        }
    }

    double fromRate_;
    double toRate_;
    double ratio_;
    std::size_t ringOut_;
    std::size_t leadIn_;
    CausalFit fit_;
};

} // namespace

std::unique_lock<std::mutex> lockResamplerTables() {
    static std::mutex tables;
    return std::unique_lock(tables);
}

Room resample(const Room& room, double sampleRate) {
    if (sampleRate == room.sampleRate())
        return room;
    for (const double rate : {room.sampleRate(), sampleRate})
        if (!std::isfinite(rate) || rate < 1e3 || rate > 3.072e6)
            throw Error("cannot resample a room to or from " + decimal(rate) + " Hz");

    const Resampler resampler(room.sampleRate(), sampleRate);
    std::vector<Source> sources;
    for (const Source& source : room.sources())
        sources.push_back({source.speaker,
                           source.direction,
                           {resampler(source.ears[leftEar]), resampler(source.ears[rightEar])}});
    return {sampleRate, room.layout(), std::move(sources)};
}

} // namespace auricle
