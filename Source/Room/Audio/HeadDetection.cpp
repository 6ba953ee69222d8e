#include "Room/Audio/HeadDetection.h"

#include "Base/Units.h"
#include "Room/Fourier.h"

#include <bit>
#include <optional>

namespace auricle {
namespace {

using Sound = RecordedChannels::Sound;

constexpr double windowSeconds = 0.064;
constexpr double tailStartSeconds = 0.02; ///< After the peak.
constexpr double tailSeconds = 0.8;

/// The power of each channel and their cross-power, in one band of one window.
struct Powers {
    double left = 0.0;
    double right = 0.0;
    double cross = 0.0;

    [[nodiscard]] double total() const { return left + right; }
};

/// How the windows of a tail count.
enum class Weight { even, loudest };

struct Band {
    double lowHz;
    double highHz;
    std::vector<Powers> tail{};   ///< For each window, at half overlap.
    double floorPower = HUGE_VAL; ///< Of the quietest window anywhere after the peak.

    [[nodiscard]] double energy() const {
        return std::accumulate(tail.begin(), tail.end(), 0.0,
                               [](double sum, const Powers& window) { return sum + window.total(); });
    }

    /// The power per hertz at the start of the tail.
    [[nodiscard]] double earlyDensity() const {
        double sum = 0.0;
        for (std::size_t i = 0; i < std::min<std::size_t>(3, tail.size()); ++i)
            sum += tail[i].total();
        return sum / (highHz - lowHz);
    }

    /// Over the windows that stand clear of the floor, since noise is uncorrelated whatever the
    /// microphones. Absent if there are too few. With Weight::even the decay is divided out.
    [[nodiscard]] std::optional<double> correlation(Weight weight) const {
        double least = floorPower * dbToPower(12.0);
        for (const Powers& window : tail)
            least = std::max(least, window.total() * dbToPower(-30.0));
        Powers sum;
        std::size_t count = 0;
        for (const Powers& window : tail)
            if (window.total() > least) {
                const double factor = weight == Weight::even ? 1.0 / window.total() : window.total();
                sum.left += factor * window.left;
                sum.right += factor * window.right;
                sum.cross += factor * window.cross;
                ++count;
            }
        if (count < 4 || std::min(sum.left, sum.right) < 0.02 * sum.total())
            return std::nullopt;
        // The sign is dropped, as a microphone may be wired the wrong way round.
        return std::abs(sum.cross) / std::sqrt(sum.left * sum.right);
    }

    /// Noise that was faded out has no floor, so the loudest windows must agree.
    [[nodiscard]] bool isUncorrelated() const {
        return correlation(Weight::even).value_or(1.0) < 0.33 &&
               correlation(Weight::loudest).value_or(1.0) < 0.5;
    }
};

using Bands = std::array<Band, 3>;

/// A short-time Fourier transform from `start` on. A band's windows add up to its energy.
void measure(Bands& bands, std::span<const float> left, std::span<const float> right, std::size_t start,
             double sampleRate) {
    const std::size_t window = framesIn(windowSeconds, sampleRate);
    if (start + window > left.size())
        return;
    const std::size_t size = std::bit_ceil(window);
    const spectral::Fourier fourier(size);
    std::vector<float> hann(window);
    for (std::size_t i = 0; i < window; ++i)
        hann[i] = static_cast<float>(
            std::pow(std::sin(std::numbers::pi * static_cast<double>(i) / static_cast<double>(window)), 2));
    const double scale = 2.0 / 0.75 / static_cast<double>(size);

    const auto spectrumAt = [&](std::span<const float> channel, std::size_t at) {
        std::vector<float> piece(window);
        std::transform(hann.begin(), hann.end(), channel.subspan(at).begin(), piece.begin(),
                       std::multiplies());
        return fourier.forward(piece);
    };
    const auto measureAt = [&](std::size_t at, bool inTail) {
        const spectral::Spectrum l = spectrumAt(left, at);
        const spectral::Spectrum r = spectrumAt(right, at);
        const auto binOf = [&](double hz) { return framesIn(hz / sampleRate, static_cast<double>(size)); };
        for (Band& band : bands) {
            Powers powers;
            for (std::size_t bin = binOf(band.lowHz); bin < binOf(band.highHz); ++bin) {
                const std::complex<double> a = l[bin];
                const std::complex<double> b = r[bin];
                powers.left += scale * std::norm(a);
                powers.right += scale * std::norm(b);
                powers.cross += scale * (a * std::conj(b)).real();
            }
            band.floorPower = std::min(band.floorPower, powers.total());
            if (inTail)
                band.tail.push_back(powers);
        }
    };

    const std::size_t last = left.size() - window;
    for (std::size_t at = start; at <= std::min(last, start + framesIn(tailSeconds, sampleRate));
         at += window / 2)
        measureAt(at, true);
    for (std::size_t eighth = 1; eighth <= 8; ++eighth)
        measureAt(start + (last - start) * eighth / 8, false);
}

/// A mono response saved twice. A short one may be a symmetrical dummy head's, from straight ahead.
bool isDualMono(std::span<const float> left, std::span<const float> right, double sampleRate) {
    const auto sounding =
        std::count_if(left.begin(), left.end(), [](float sample) { return sample != 0.0f; });
    const double energy = energyOf(left) + energyOf(right);
    return static_cast<double>(sounding) > 0.05 * sampleRate &&
           energy - 2.0 * dot(left, right) < energy * dbToPower(-60.0);
}

} // namespace

Sound detectHead(std::span<const float> left, std::span<const float> right, double sampleRate) {
    left = left.first(std::min(left.size(), right.size()));
    right = right.first(left.size());
    if (isDualMono(left, right, sampleRate))
        return Sound::notHead;

    const float peak = std::max(peakOf(left), peakOf(right));
    const std::size_t start = std::min(firstReaching(left, peak), firstReaching(right, peak)) +
                              framesIn(tailStartSeconds, sampleRate);
    Bands bands{{{50.0, 180.0}, {180.0, 400.0}, {1000.0, 4000.0}}};
    measure(bands, left, right, start, sampleRate);
    const auto& [bass, lowMid, treble] = bands;
    if (treble.tail.empty())
        return Sound::noCues;

    // The thresholds lie between the figures of public files, which docs/rooms.md gives.
    const double energy = energyOf(left) + energyOf(right);
    const bool reverberant =
        energyOf(left.subspan(start)) + energyOf(right.subspan(start)) > energy * dbToPower(-16.0);
    const std::optional<double> inBass = bass.correlation(Weight::even);
    const std::optional<double> inTreble = treble.correlation(Weight::even);
    // Where the loudspeaker gave no bass, that band holds only noise.
    const bool hasBass =
        bass.earlyDensity() > std::max(lowMid.earlyDensity(), treble.earlyDensity()) * dbToPower(-12.0);
    const bool spaced = hasBass && bass.isUncorrelated() && lowMid.isUncorrelated();
    const bool coincident = inTreble.value_or(0.0) > 0.5;
    if (reverberant && (spaced || coincident))
        return Sound::notHead;
    // A filter may ring in the bass, but only a room does in the treble too.
    if (treble.energy() <= energy * dbToPower(-50.0) || inBass.value_or(0.0) < 0.38)
        return Sound::noCues;
    return inBass.value_or(0.0) > 0.7 && inTreble.value_or(0.0) < 0.3 ? Sound::head : Sound::unclear;
}

} // namespace auricle
