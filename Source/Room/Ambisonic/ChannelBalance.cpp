#include "Room/Ambisonic/ChannelBalance.h"

#include "Base/Units.h"

namespace auricle::ambisonic {
namespace {

/// The bins below this hold a recording's offset and drift.
constexpr std::size_t lowestBin = 2;

/// For each bin and component.
using Powers = std::vector<std::vector<double>>;

struct TailPowers {
    Powers powers;
    double windows = 0.0; ///< How many of equal level would weigh as much.
};

/// The windows count by their amplitude: by power the first few would decide, and evenly the noise would.
TailPowers tailPowers(const SoundField& field, std::size_t directFrame, const HeadFilters& grid) {
    const std::size_t size = grid.frames();
    const spectral::Fourier fourier(size);
    std::vector<float> hann(size);
    for (std::size_t i = 0; i < size; ++i)
        hann[i] = static_cast<float>(
            raisedCosine(2.0 * static_cast<double>(std::min(i, size - i)) / static_cast<double>(size)));

    TailPowers tail{Powers(grid.bins(), std::vector<double>(field.components.size()))};
    Powers powers = tail.powers;
    std::vector<float> piece(size);
    double amplitudes = 0.0;
    double energies = 0.0;
    const std::size_t end = std::min(field.frames, directFrame + framesIn(0.6, field.sampleRate));
    for (std::size_t start = directFrame + framesIn(0.01, field.sampleRate); start + size <= end;
         start += size / 2) {
        double energy = 0.0;
        for (std::size_t c = 0; c < field.components.size(); ++c) {
            field.components[c].read(start, piece);
            std::ranges::transform(piece, hann, piece.begin(), std::multiplies{});
            const spectral::Spectrum spectrum = fourier.forward(piece);
            for (std::size_t bin = lowestBin; bin < powers.size(); ++bin) {
                powers[bin][c] = std::norm(std::complex<double>(spectrum[bin]));
                energy += powers[bin][c];
            }
        }
        if (energy == 0.0)
            continue;
        const double amplitude = std::sqrt(energy);
        for (std::size_t bin = lowestBin; bin < powers.size(); ++bin)
            for (std::size_t c = 0; c < field.components.size(); ++c)
                tail.powers[bin][c] += powers[bin][c] / amplitude;
        amplitudes += amplitude;
        energies += energy;
        tail.windows = amplitudes * amplitudes / energies;
    }
    return tail;
}

std::vector<double> sumAround(const Powers& powers, std::size_t bin) {
    const std::size_t centre = std::max(bin, lowestBin + 1);
    const std::size_t reach = std::max<std::size_t>(1, centre / 4);
    std::vector<double> sums(powers[0].size());
    for (std::size_t other = centre - reach; other < std::min(centre + reach + 1, powers.size()); ++other)
        std::ranges::transform(sums, powers[other], sums.begin(), std::plus{});
    return sums;
}

/// The factor that brings the power of one channel of a pair to their mean, or else 6 dB nearer to it.
double evening(double own, double other) {
    return own > 0.0 ? std::min(4.0, 0.5 * (own + other) / own) : 1.0;
}

} // namespace

ChannelBalance measureBalance(const SoundField& field, std::size_t directFrame, const HeadFilters& grid) {
    const TailPowers tail = tailPowers(field, directFrame, grid);
    // A few reflections say nothing about single channels. But the mean power of a whole order does not
    // depend on where sound comes from, so that stands in.
    const double trust = ramp(tail.windows, 6.0, 14.0);

    ChannelBalance balance(grid.bins(), std::vector<Level>(field.components.size()));
    for (std::size_t bin = 0; bin < balance.size(); ++bin) {
        const std::vector<double> sums = sumAround(tail.powers, bin);
        if (sums[0] == 0.0)
            continue;
        std::array<double, harmonicCount> byAcn{};
        for (std::size_t c = 0; c < sums.size(); ++c)
            byAcn[field.components[c].acn] = sums[c] / sums[0];
        for (std::size_t c = 0; c < sums.size(); ++c) {
            const std::size_t acn = field.components[c].acn;
            const std::size_t order = orderOf(acn);
            const std::span<const double> whole = std::span(byAcn).subspan(order * order, 2 * order + 1);
            const double ofOrder =
                std::accumulate(whole.begin(), whole.end(), 0.0) / static_cast<double>(whole.size());
            const double own = byAcn[acn];
            const double other = byAcn[2 * zonalOf(order) - acn];
            const double ofPair = 0.5 * (own * evening(own, other) + other * evening(other, own));
            // The limits keep a dead channel from turning the others up or down without bound.
            balance[bin][c] = {std::lerp(1.0, std::sqrt(evening(own, other)), trust),
                               std::clamp(std::lerp(ofOrder, ofPair, trust), order == 1 ? 0.1 : 0.0, 30.0)};
        }
    }
    return balance;
}

} // namespace auricle::ambisonic
