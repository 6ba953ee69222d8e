#include "Room/Ambisonic/BinauralField.h"

#include "Base/Buffers.h"
#include "Base/Units.h"
#include "Room/Ambisonic/MagLs.h"
#include "Room/Speakers.h"
#include "Room/Vector3.h"

namespace auricle::ambisonic {
namespace {

using spectral::Spectrum;

/// The share of each frame that is direct sound.
struct DirectWindow {
    DirectWindow(const Arrivals& arrivals, double sampleRate) {
        const std::size_t fade = framesIn(0.001, sampleRate);
        const std::size_t before = 5 * fade;
        const std::size_t end = arrivals.directEndFrame + fade;
        start = arrivals.directFrame - std::min(arrivals.directFrame, before);
        for (std::size_t frame = start; frame < end; ++frame) {
            const auto fromEdge =
                static_cast<double>(std::min(frame + before - arrivals.directFrame, end - frame));
            shares.push_back(
                static_cast<float>(arrivals.clarity * raisedCosine(fromEdge / static_cast<double>(fade))));
        }
    }

    void removeFrom(std::span<float> piece, std::size_t pieceStart) const {
        const std::size_t end = std::min(start + shares.size(), pieceStart + piece.size());
        for (std::size_t frame = std::max(start, pieceStart); frame < end; ++frame)
            piece[frame - pieceStart] *= 1.0f - shares[frame - start];
    }

    std::size_t start = 0;
    std::vector<float> shares;
};

/// A recording that drifts ends on a step, which would click. A short one may be a filter, and stays whole.
void fadeOut(std::span<float> piece, std::size_t pieceStart, const SoundField& field) {
    const std::size_t fade = framesIn(0.02, field.sampleRate);
    if (field.frames < 10 * fade)
        return;
    const std::size_t end = std::min(field.frames, pieceStart + piece.size());
    for (std::size_t frame = std::max(field.frames - fade, pieceStart); frame < end; ++frame)
        piece[frame - pieceStart] *= static_cast<float>(
            raisedCosine(static_cast<double>(field.frames - frame) / static_cast<double>(fade)));
}

/// Of the blocks that are convolved, in lengths of the filter.
constexpr std::size_t blockFactor = 8;

/// From one component into one term of the series, with the two ears as real and imaginary parts.
struct Path {
    std::size_t component;
    Spectrum filter;
};

/// For each term. A turn by an angle a mixes each pair of harmonics that go with cos(m * azimuth) and
/// sin(m * azimuth): the first becomes c cos(m a) - s sin(m a), and the second s cos(m a) + c sin(m a).
std::vector<std::vector<Path>> pathsOf(const SoundField& field, const HeadFilters& spectra,
                                       const ChannelBalance& balance) {
    const std::vector<EarSpectra> decoder = designDecoder(field, spectra, balance);
    const std::size_t size = blockFactor * spectra.frames();
    const spectral::Fourier fourier(size);
    const auto pathThrough = [&](EarSpectra ears, std::size_t component, double sign) {
        for (Spectrum& ear : ears)
            for (std::size_t bin = 0; bin < ear.size(); ++bin)
                ear[bin] *=
                    static_cast<float>(sign * balance[bin][component].trim / static_cast<double>(size));
        const Ears taps = spectra.filterOf(ears);
        Spectrum both(size);
        for (std::size_t i = 0; i < spectra.frames(); ++i)
            both[i] = {taps[leftEar][i], taps[rightEar][i]};
        return Path{component, fourier.forward(both)};
    };

    std::vector<std::vector<Path>> terms(2 * field.order + 1);
    for (std::size_t c = 0; c < field.components.size(); ++c) {
        const std::size_t acn = field.components[c].acn;
        const std::size_t zonal = zonalOf(orderOf(acn));
        const std::size_t m = std::max(acn, zonal) - std::min(acn, zonal);
        terms[m == 0 ? 0 : 2 * m - 1].push_back(pathThrough(decoder[c], c, 1.0));
        if (const std::optional<std::size_t> partner = field.channelOf(2 * zonal - acn); partner && m > 0)
            terms[2 * m].push_back(pathThrough(decoder[*partner], c, acn > zonal ? 1.0 : -1.0));
    }
    return terms;
}

void addProduct(Spectrum& sum, Spectrum& a, Spectrum& b) {
    float* to = spectral::floatsOf(sum);
    const float* x = spectral::floatsOf(a);
    const float* y = spectral::floatsOf(b);
    for (std::size_t i = 0; i < 2 * sum.size(); i += 2) {
        to[i] += x[i] * y[i] - x[i + 1] * y[i + 1];
        to[i + 1] += x[i] * y[i + 1] + x[i + 1] * y[i];
    }
}

/// Overlap-add convolution.
std::vector<Ears> decodeTerms(const SoundField& field, const DirectWindow& direct, const HeadFilters& spectra,
                              const ChannelBalance& balance) {
    std::vector<std::vector<Path>> paths = pathsOf(field, spectra, balance);
    const std::size_t taps = spectra.frames();
    const std::size_t leadFrames = spectra.leadFrames();
    const std::size_t size = blockFactor * taps;
    const spectral::Fourier fourier(size);
    const std::size_t frames = field.frames + taps - leadFrames;
    std::vector<Ears> terms(paths.size());
    for (Ears& ears : terms)
        ears = {buffers::silence(frames), buffers::silence(frames)};
    std::vector<float> piece(size - taps);
    std::vector<Spectrum> inputs(field.components.size());
    Spectrum sum(size);
    Spectrum output(size);
    for (std::size_t start = 0; start < field.frames; start += piece.size()) {
        for (std::size_t c = 0; c < inputs.size(); ++c) {
            field.components[c].read(start, piece);
            direct.removeFrom(piece, start);
            fadeOut(piece, start, field);
            inputs[c] = fourier.forward(piece);
        }
        for (std::size_t term = 0; term < terms.size(); ++term) {
            std::ranges::fill(sum, 0.0f);
            for (Path& path : paths[term])
                addProduct(sum, inputs[path.component], path.filter);
            fourier.toTime(sum, output);
            for (std::size_t at = std::max(start, leadFrames);
                 at < std::min(start + size, frames + leadFrames); ++at) {
                terms[term][leftEar][at - leadFrames] += output[at - start].real();
                terms[term][rightEar][at - leadFrames] += output[at - start].imag();
            }
        }
    }
    return terms;
}

} // namespace

BinauralField::BinauralField(const SoundField& field, const Head& head)
    : arrivals_(findArrivals(field)), spectra_(head, field.sampleRate),
      decorrelator_(arrivals_, field.sampleRate) {
    const DirectWindow window(arrivals_, field.sampleRate);
    directStart_ = window.start;
    direct_.resize(window.shares.size());
    field.components[0].read(directStart_, direct_);
    std::ranges::transform(direct_, window.shares, direct_.begin(), std::multiplies{});

    terms_ = decodeTerms(field, window, spectra_, measureBalance(field, arrivals_.directFrame, spectra_));
}

Ears BinauralField::turnedBy(double degrees, Speaker speaker, std::size_t frameCount) const {
    const std::size_t needed = std::min(frames(), frameCount + decorrelator_.reachFrames());
    Ears ears;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        ears[ear] = buffers::copyOf(std::span(terms_[0][ear]).first(needed));
        for (std::size_t m = 1; 2 * m < terms_.size(); ++m) {
            const double angle = static_cast<double>(m) * degrees * space::radiansPerDegree;
            const auto cosine = static_cast<float>(std::cos(angle));
            const auto sine = static_cast<float>(std::sin(angle));
            for (std::size_t i = 0; i < needed; ++i)
                ears[ear][i] += cosine * terms_[2 * m - 1][ear][i] + sine * terms_[2 * m][ear][i];
        }
    }
    if (speaker != Speaker::centre)
        decorrelator_.apply(ears, static_cast<std::uint32_t>(indexOf(speaker)));
    for (std::vector<float>& ear : ears)
        ear.resize(std::min(needed, frameCount));
    addDirectSound(ears, degrees);
    return ears;
}

void BinauralField::addDirectSound(Ears& ears, double degrees) const {
    const Direction& source = arrivals_.strongest[0].direction;
    const Ears filter = spectra_.filterOf(
        spectra_.at({space::wrapped(source.azimuthDegrees + degrees), source.elevationDegrees}));
    const std::size_t lead = spectra_.leadFrames();
    for (std::size_t ear = 0; ear < earCount; ++ear)
        for (std::size_t i = 0; i < direct_.size(); ++i) {
            const std::size_t start = directStart_ + i;
            const std::size_t end = std::min(start + spectra_.frames(), ears[ear].size() + lead);
            const float sample = direct_[i];
            for (std::size_t at = std::max(start, lead); at < end; ++at)
                ears[ear][at - lead] += sample * filter[ear][at - start];
        }
}

} // namespace auricle::ambisonic
