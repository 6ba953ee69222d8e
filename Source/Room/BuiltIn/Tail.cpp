// The diffuse sound of a built-in room: overlapping frames of noise, drawn as spectra. Each frequency has
// its own decay, and the balance of the ears' sum and difference gives it the head's coherence.
#include "Room/BuiltIn/Head.h"
#include "Room/BuiltIn/Model.h"

#include <numbers>

namespace auricle {
namespace {

using namespace simulation;

constexpr std::size_t hop = head::diffuseBins - 1;
constexpr std::size_t size = 2 * hop;

/// The tail ends when its slowest band has fallen by 72 dB.
constexpr double lengthInDecayTimes = 1.2;

struct Bin {
    float sum = 0.0f; ///< Amplitudes in the next frame.
    float difference = 0.0f;
    float fallPerFrame = 0.0f;
};

std::vector<Bin> binsOf(const Simulation::Model& model) {
    std::vector<Bin> bins(hop);
    for (std::size_t k = 1; k < hop; ++k) {
        const double hz = static_cast<double>(k) * Simulation::sampleRate / size;
        const double power = model.gain * model.gain * static_cast<double>(head::diffusePower[k]) *
                             model.diffuseEnergyPerSecond(hz) / Simulation::sampleRate * size;
        const auto coherence = static_cast<double>(head::diffuseCoherence[k]);
        bins[k] = {static_cast<float>(std::sqrt(power * (1.0 + coherence) / 2.0)),
                   static_cast<float>(std::sqrt(power * (1.0 - coherence) / 2.0)),
                   static_cast<float>(std::exp(-0.5 * model.decayRate(hz) * hop / Simulation::sampleRate))};
    }
    return bins;
}

/// Of mean 0 and mean square 1, from the low 32 bits.
Complex noiseFrom(std::uint64_t bits) {
    constexpr float scale = 1.2247449f / 32768.0f;
    return {scale * (static_cast<float>(static_cast<int>(bits & 0xFFFFU)) - 32767.5f),
            scale * (static_cast<float>(static_cast<int>(bits >> 16U & 0xFFFFU)) - 32767.5f)};
}

/// The spectrum of a frame whose real part is the ears' sum and whose imaginary part is their difference.
void drawFrame(Spectrum& frame, std::vector<Bin>& bins, std::uint64_t& state) {
    for (std::size_t k = 1; k < hop; ++k) {
        Bin& bin = bins[k];
        const std::uint64_t bits = nextRandom(state);
        const Complex sum = bin.sum * noiseFrom(bits);
        const Complex difference = bin.difference * noiseFrom(bits >> 32U);
        frame[k] = {sum.real() - difference.imag(), sum.imag() + difference.real()};
        frame[size - k] = {sum.real() + difference.imag(), difference.real() - sum.imag()};

        const float fall = bin.sum > 1e-12f ? bin.fallPerFrame : 0.0f; // Stops short of denormals.
        bin.sum *= fall;
        bin.difference *= fall;
    }
}

} // namespace

Ears Simulation::tail(Speaker speaker) const {
    const Model& model = *model_;
    const auto& decays = model.recipe.decaySeconds;
    const double seconds = lengthInDecayTimes * *std::max_element(decays.begin(), decays.end());
    const auto frames = static_cast<std::size_t>(std::lround(seconds * sampleRate));

    // The squares of overlapping sine windows add up to 1, as the powers of unrelated frames must.
    std::array<float, size> window{};
    for (std::size_t i = 0; i < size; ++i)
        window[i] = static_cast<float>(std::sin(std::numbers::pi * (static_cast<double>(i) + 0.5) / size));

    const Fourier fourier(size);
    const auto index = static_cast<std::size_t>(speaker);
    std::uint64_t state = std::uint64_t{model.recipe.seeds[index]} << 8U | index;
    std::vector<Bin> bins = binsOf(model);
    Spectrum spectrum(size);
    Ears ears{std::vector<float>(frames), std::vector<float>(frames)};
    for (std::size_t centre = 0; centre < frames + hop; centre += hop) {
        drawFrame(spectrum, bins, state);
        const Spectrum frame = fourier.inverse(spectrum);
        for (std::size_t i = centre == 0 ? hop : 0; i < std::min(size, frames + hop - centre); ++i) {
            ears[leftEar][centre + i - hop] += window[i] * (frame[i].real() + frame[i].imag());
            ears[rightEar][centre + i - hop] += window[i] * (frame[i].real() - frame[i].imag());
        }
    }

    const auto scale = [&](std::size_t i, double factor) {
        for (auto& ear : ears)
            ear[i] *= static_cast<float>(factor);
    };
    for (std::size_t i = 0; i < frames && static_cast<double>(i) < model.specularSeconds * sampleRate; ++i)
        scale(i, std::sqrt(model.diffuseShare(static_cast<double>(i) / sampleRate)));
    cutRumble(ears);
    const std::size_t fadeFrames = frames / 20;
    for (std::size_t i = 0; i < fadeFrames; ++i)
        scale(frames - 1 - i, static_cast<double>(i) / static_cast<double>(fadeFrames));
    return ears;
}

} // namespace auricle
