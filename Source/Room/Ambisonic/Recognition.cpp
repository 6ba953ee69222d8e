#include "Room/Ambisonic/Recognition.h"

#include "Base/Units.h"
#include "Room/Ambisonic/MidBand.h"
#include "Room/Audio/HeadDetection.h"
#include "Room/Vector3.h"

namespace auricle::ambisonic {
namespace {

constexpr double mostMisfit = 20.0;
constexpr double mostMisfitWhenDry = 6.0; ///< Virtual surround is dry, and few sound fields are.

double squared(double value) {
    return value * value;
}

/// The first four channels from 20 to 300 ms after the direct sound, with the decay divided out.
class Tail {
public:
    Tail(const MidBand& band, std::size_t directFrame, double directEnergy, double sampleRate) {
        const std::size_t window = framesIn(0.01, sampleRate);
        const std::size_t end = std::min(band.channel(0).size(), directFrame + 30 * window);
        double least = directEnergy * dbToPower(-70.0);
        for (std::size_t start = directFrame + 2 * window; start + window <= end; start += window) {
            const auto piece = [&](std::size_t channel) {
                return band.channel(channel).subspan(start, window);
            };
            const double energy =
                energyOf(piece(0)) + energyOf(piece(1)) + energyOf(piece(2)) + energyOf(piece(3));
            least = std::max(least, energy * dbToPower(-30.0));
            if (energy <= least)
                continue;
            ++windows_;
            share_ += energyOf(piece(0)) / std::max(directEnergy, 1e-60);
            for (std::size_t a = 0; a < 4; ++a)
                for (std::size_t b = a; b < 4; ++b)
                    products_[a][b] += dot(piece(a), piece(b)) / energy;
        }
    }

    [[nodiscard]] bool exists() const { return windows_ >= 3; }
    [[nodiscard]] bool isFaint() const { return share_ < dbToPower(-12.0); }

    /// Against the first channel: one of the others, or all three together.
    [[nodiscard]] double levelDb(std::size_t channel) const {
        return powerToDb(products_[channel][channel]) - powerToDb(products_[0][0]);
    }
    [[nodiscard]] double firstOrderDb() const {
        return powerToDb(products_[1][1] + products_[2][2] + products_[3][3]) - powerToDb(products_[0][0]);
    }

    /// Whether channels are copies of each other, or two pairs from closely spaced microphones.
    [[nodiscard]] bool isPaired() const {
        const auto [left, right] = std::pair{correlation(0, 1), correlation(2, 3)};
        const auto [first, second] = std::pair{correlation(0, 2), correlation(1, 3)};
        return std::min(left, right) > 0.4 || std::min(first, second) > 0.4 ||
               std::max({left, right, first, second, correlation(0, 3), correlation(1, 2)}) > 0.85;
    }

private:
    [[nodiscard]] double correlation(std::size_t a, std::size_t b) const {
        return std::abs(products_[a][b]) / std::sqrt(products_[a][a] * products_[b][b] + 1e-12);
    }

    std::array<std::array<double, 4>, 4> products_{};
    std::size_t windows_ = 0;
    double share_ = 0.0; ///< Its energy in the first channel, over the direct sound's.
};

/// How a convention shows in real files.
struct Expectation {
    Ambisonics convention;
    double firstOrderDb; ///< The three channels of the first order against the omnidirectional one.
    double spreadDb;
    double rarityAtFirstOrder; ///< Added to the misfit.
    double rarityAbove;
};

// FuMa should give 3 dB, but its microphones mostly give a little more.
constexpr auto expectations = std::to_array<Expectation>({{Ambisonics::fuma, 3.4, 1.5, 0.0, 1.0},
                                                          {Ambisonics::ambix, 0.0, 1.5, 1.0, 0.0},
                                                          {Ambisonics::n3d, 4.8, 1.0, 3.0, 0.0}});

/// What the direct sound is if the channels are taken in one convention.
struct Candidate {
    Ambisonics convention = Ambisonics::ambix;
    Direction source{};
    double secondOrderMatch = 0.0; ///< The correlation of that order's gains with a plane wave's.
    double misfit = HUGE_VAL;      ///< A sum of squared deviations, each in units of its usual spread.
};

class Examination {
public:
    explicit Examination(const RecordedChannels& recorded)
        : recorded_(recorded), band_(midBandOf(recorded)), directFrame_(band_.firstPeak()),
          direct_(band_.fitAt(directFrame_)),
          tail_(band_, directFrame_, direct_.energies[0], recorded.sampleRate),
          directDb_(
              powerToDb(squared(direct_.gains[1]) + squared(direct_.gains[2]) + squared(direct_.gains[3]))) {}

    [[nodiscard]] Recognition verdict(bool named) const {
        Candidate best;
        for (const Expectation& expected : expectations)
            if (fits(expected.convention, recorded_.channels.size()))
                best = std::min(best, candidateFor(expected),
                                [](const Candidate& a, const Candidate& b) { return a.misfit < b.misfit; });
        const bool sideways = best.convention != Ambisonics::fuma && recorded_.channels.size() == 4 &&
                              std::abs(best.source.azimuthDegrees - 90.0) < 25.0;
        const bool possible = isPlausible(best, true) && !hasAnotherLoudspeaker() && !isFromAHead();
        return {possible && isPlausible(best, named), best.convention, sideways,
                possible && isPlaneWave() && couldBeALoudspeakerPair() && isFrontalField(best, 1.0)};
    }

private:
    /// As they are in the file, up to the second order.
    static MidBand midBandOf(const RecordedChannels& recorded) {
        const SoundField field(recorded, Ambisonics::n3d);
        return {std::span(field.components).first(field.order == 1 ? 4 : 9),
                std::min(field.frames, framesIn(10.0, field.sampleRate)), field.sampleRate};
    }

    [[nodiscard]] bool isPlaneWave() const { return direct_.coherence >= 0.85; }
    [[nodiscard]] bool hasSecondOrder() const { return direct_.gains.size() > 4; }

    [[nodiscard]] Candidate candidateFor(const Expectation& expected) const {
        const SoundField field(recorded_, expected.convention);
        std::array<double, 9> gains{};
        for (std::size_t c = 0; c < direct_.gains.size(); ++c)
            gains[field.components[c].acn] = direct_.gains[c] * static_cast<double>(field.components[c].gain);

        Candidate candidate{expected.convention, space::directionOf({gains[3], gains[1], gains[2]})};
        const auto harmonics = harmonicsAt(candidate.source);
        double product = 0.0;
        double energy = 1e-12;
        for (std::size_t acn = 4; acn < gains.size(); ++acn) {
            product += gains[acn] * harmonics[acn];
            energy += squared(gains[acn]);
        }
        candidate.secondOrderMatch = product / std::sqrt(5.0 * energy);

        const auto deviation = [&](double db) {
            return squared((db - expected.firstOrderDb) / expected.spreadDb);
        };
        candidate.misfit = hasSecondOrder() ? expected.rarityAbove : expected.rarityAtFirstOrder;
        if (tail_.exists())
            candidate.misfit += std::min(deviation(tail_.firstOrderDb()), 16.0);
        if (isPlaneWave()) {
            // Loudspeakers stand near the height of the microphone.
            candidate.misfit += deviation(directDb_) + squared(candidate.source.elevationDegrees / 20.0);
            if (hasSecondOrder())
                candidate.misfit += 20.0 * (1.0 - candidate.secondOrderMatch);
        }
        return candidate;
    }

    /// Two loudspeakers at one distance give RR like LL, and LR like RL. So does a source ahead in ACN order.
    [[nodiscard]] bool couldBeALoudspeakerPair() const {
        const std::vector<double>& gains = direct_.gains;
        const double own = std::abs(gains[3]);
        const auto crossPathsMatch = [&](double balance, double slack) {
            return std::abs(balance * std::abs(gains[1]) - std::abs(gains[2])) < slack;
        };
        return (own > 0.75 && crossPathsMatch(1.0, 0.35)) || (own > 0.6 && crossPathsMatch(own, 0.15)) ||
               own > 1.5 * std::hypot(gains[1], gains[2]);
    }

    /// RR then has as much reverberation as LL for its direct sound, and a sound field's X has far less.
    [[nodiscard]] bool isFrontalField(const Candidate& best, double slackDb) const {
        if (best.convention == Ambisonics::fuma || !tail_.exists())
            return false;
        const double nominalDb = best.convention == Ambisonics::ambix ? 0.0 : 4.8;
        return std::abs(directDb_ - nominalDb) < 2.0 + slackDb &&
               std::abs(tail_.firstOrderDb() - nominalDb) < 2.0 + slackDb &&
               tail_.levelDb(3) <
                   std::min(directDb_, powerToDb(squared(direct_.gains[3])) + 2.0) - 2.0 + slackDb &&
               tail_.levelDb(1) > tail_.levelDb(3) - 3.5;
    }

    /// Reverberation comes from all around, so neither X nor Y has nearly all of it, or nearly none.
    [[nodiscard]] bool isTailSpread(const Candidate& best) const {
        const bool fuma = best.convention == Ambisonics::fuma;
        const auto [least, most] = std::minmax({tail_.levelDb(1), tail_.levelDb(fuma ? 2 : 3)});
        if (fuma)
            return least > -6.0;
        const double nominalDb = best.convention == Ambisonics::ambix ? 0.0 : 4.8;
        return least > nominalDb - 10.0 && most < nominalDb - 1.0;
    }

    /// A channel as loud as the first in both direct sound and tail, as another ear or loudspeaker is. A
    /// field has one at some angles, so it counts only in a dry room, or where FuMa's source would not be
    /// ahead.
    [[nodiscard]] bool hasTwinChannel(const Candidate& best) const {
        const auto isTwin = [&](std::size_t channel) {
            return std::abs(std::abs(direct_.gains[channel]) - 1.0) < 0.18 && tail_.levelDb(channel) > -1.5;
        };
        if (tail_.isFaint())
            return isTwin(1) || isTwin(2) || isTwin(3);
        return best.convention == Ambisonics::fuma &&
               (isTwin(3) || (isTwin(2) && std::abs(direct_.gains[1]) < 0.3));
    }

    [[nodiscard]] bool isPlausible(const Candidate& best, bool named) const {
        if (tail_.exists() &&
            (tail_.isPaired() || tail_.firstOrderDb() < -5.0 || tail_.firstOrderDb() > 11.0))
            return false;
        if (!isPlaneWave())
            return named && direct_.coherence > 0.4 && tail_.exists() &&
                   (!couldBeALoudspeakerPair() || direct_.gains[3] <= 0.0);
        if (directDb_ < -3.0 || directDb_ > 7.0)
            return false;
        if (hasSecondOrder())
            return !hasSilentLfe() && best.misfit < mostMisfit &&
                   best.secondOrderMatch > (couldBeALoudspeakerPair() || !tail_.exists() ? 0.85 : 0.6);
        if (!named && tail_.isFaint() && best.misfit > mostMisfitWhenDry)
            return false;
        if (couldBeALoudspeakerPair())
            return isFrontalField(best, named ? 1.0 : 0.0) || (named && !tail_.exists());
        return named ||
               (tail_.exists() && best.misfit < mostMisfit && isTailSpread(best) && !hasTwinChannel(best));
    }

    /// A second loudspeaker, further away, arrives in the third and fourth channels alone. No wave in a
    /// sound field passes the omnidirectional channel by.
    [[nodiscard]] bool hasAnotherLoudspeaker() const {
        return std::ranges::any_of(band_.peaks(9.0), [&](std::size_t frame) {
            const std::vector<double> energies = band_.fitAt(frame).energies;
            const double second = energies[2] + energies[3];
            return second > 0.1 * direct_.energies[0] && second > 20.0 * energies[0];
        });
    }

    /// As Impulcifer leaves it.
    [[nodiscard]] bool hasSilentLfe() const {
        const auto& channels = recorded_.channels;
        return channels.size() == 16 && isSilent(channels[6]) && isSilent(channels[7]);
    }

    [[nodiscard]] bool isFromAHead() const {
        const auto isHead = [&](std::size_t left) {
            return detectHead(recorded_.channels[left], recorded_.channels[left + 1], recorded_.sampleRate) ==
                   RecordedChannels::Sound::head;
        };
        return isHead(0) && isHead(2);
    }

    const RecordedChannels& recorded_;
    MidBand band_;
    std::size_t directFrame_;
    PlaneWaveFit direct_;
    Tail tail_;
    double directDb_; ///< Channels 2 to 4 together against the first, in the direct sound.
};

} // namespace

Recognition recognise(const RecordedChannels& recorded, bool named) {
    return Examination(recorded).verdict(named);
}

} // namespace auricle::ambisonic
