#include "Room/Sofa/EarlyMix.h"

#include "Base/Units.h"
#include "Room/Resampling/AlignedMix.h"

#include <map>
#include <mutex>

namespace auricle {
namespace {

/// A crossfade between two parts of a response, in seconds from its first arrival.
struct Edge {
    double from;
    double to;
};

struct Part {
    Edge start;
    Edge end;
};

// Two directions have nearly the same direct sound, and other reflections. A mix loses more of the second
// than of the first, so each is mixed by itself.
constexpr Part direct{{-0.003, -0.002}, {0.003, 0.004}};
constexpr Part reflections{direct.end, {0.09, 0.095}};

/// Silence at each end of a part, into which it can be moved.
constexpr double marginSeconds = 0.0015;

class Cutter {
public:
    /// `framesLeft` is the most that any response has after its arrival.
    Cutter(const Part& part, std::size_t framesLeft, double sampleRate)
        : first_(std::lround((part.start.from - marginSeconds) * sampleRate)) {
        const long end = std::min(std::lround(part.end.to * sampleRate), static_cast<long>(framesLeft)) +
                         std::lround(marginSeconds * sampleRate);
        for (long i = first_; i < end; ++i) {
            const double seconds = static_cast<double>(i) / sampleRate;
            window_.push_back(static_cast<float>(ramp(seconds, part.start.from, part.start.to) -
                                                 ramp(seconds, part.end.from, part.end.to)));
        }
    }

    [[nodiscard]] std::size_t frames() const { return window_.size(); }

    [[nodiscard]] Ears cut(const Ears& ears, std::size_t arrival) const {
        Ears part{std::vector<float>(frames()), std::vector<float>(frames())};
        forEach(ears, arrival, [&](std::size_t ear, std::size_t i, std::size_t at) {
            part[ear][i] = window_[i] * ears[ear][at];
        });
        return part;
    }

    void add(Ears& ears, std::size_t arrival, const Ears& part, float gain) const {
        forEach(ears, arrival, [&](std::size_t ear, std::size_t i, std::size_t at) {
            ears[ear][at] += gain * part[ear][i];
        });
    }

private:
    /// Visits each frame that both the part and `ears` have, with its index in either.
    template <typename Visit>
    void forEach(const Ears& ears, std::size_t arrival, Visit visit) const {
        const long first = static_cast<long>(arrival) + first_;
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            const long end =
                std::min(first + static_cast<long>(frames()), static_cast<long>(ears[ear].size()));
            for (long at = std::max(first, 0L); at < end; ++at)
                visit(ear, static_cast<std::size_t>(at - first), static_cast<std::size_t>(at));
        }
    }

    long first_;
    std::vector<float> window_;
};

/// Planning a transform takes as long as a mix does, so the few sizes that there are stay planned.
const spectral::EarFourier& fourierFor(std::size_t frames) {
    static std::mutex mutex;
    static std::map<std::size_t, const spectral::EarFourier> bySize;
    const std::scoped_lock lock(mutex);
    return bySize.try_emplace(spectral::EarFourier::sizeFor(frames), frames).first->second;
}

std::size_t framesOf(const Ears& ears) {
    return std::max(ears[leftEar].size(), ears[rightEar].size());
}

} // namespace

Ears withEarlyMix(Ears whole, const Ears& from, const Ears& to, const Ring::Between& between,
                  double sampleRate) {
    const std::size_t wholeArrival = firstArrivalOf(whole);
    const std::size_t fromArrival = firstArrivalOf(from);
    const std::size_t toArrival = firstArrivalOf(to);
    const std::size_t framesLeft =
        std::max({framesOf(whole) - wholeArrival, framesOf(from) - fromArrival, framesOf(to) - toArrival});
    const std::array cutters{Cutter(direct, framesLeft, sampleRate),
                             Cutter(reflections, framesLeft, sampleRate)};

    // Each part is cut about its own arrival, so the lag between the parts is the smaller share of the delay.
    const double share = between.share;
    const double arrival = std::lerp(static_cast<double>(fromArrival), static_cast<double>(toArrival), share);
    const auto mixArrival = static_cast<std::size_t>(arrival);
    const EarDelays lag = lagBetween(cutters[0].cut(from, fromArrival), cutters[0].cut(to, toArrival),
                                     between.degreesApart, sampleRate);
    const auto delays = [&](double part) {
        const double fraction = arrival - static_cast<double>(mixArrival);
        return EarDelays{fraction + part * lag[leftEar], fraction + part * lag[rightEar]};
    };

    const std::size_t frames = std::max({framesOf(whole), framesOf(from), framesOf(to)});
    for (std::vector<float>& ear : whole)
        ear.resize(frames);
    const std::array replaced{cutters[0].cut(whole, wholeArrival), cutters[1].cut(whole, wholeArrival)};
    for (std::size_t i = 0; i < cutters.size(); ++i)
        cutters[i].add(whole, wholeArrival, replaced[i], -1.0f);
    for (const Cutter& cutter : cutters) {
        const Ears a = cutter.cut(from, fromArrival);
        const Ears b = cutter.cut(to, toArrival);
        const std::array terms{MixTerm{&a, 1.0 - share, delays(share)},
                               MixTerm{&b, share, delays(share - 1.0)}};
        cutter.add(whole, mixArrival, alignedMix(terms, fourierFor(cutter.frames())), 1.0f);
    }
    return whole;
}

} // namespace auricle
