#include "Room/BuiltIn/Reflection.h"

#include <bit>
#include <numbers>

namespace auricle::simulation {
namespace {

static_assert(Simulation::sampleRate == Head::sampleRate);

constexpr std::size_t size = reflectionFrames;
constexpr std::size_t bins = size / 2;

// Unlike the library's functions, the next ones compile to vector instructions. They are Taylor series
// that are as exact as a float.

/// For magnitudes under 2^22.
float nearestInteger(float x) {
    constexpr float noFraction = 12582912.0f;
    return x + noFraction - noFraction;
}

/// For `x` under 80.
float exponential(float x) {
    const float octaves = (x > -60.0f ? x : -60.0f) * std::numbers::log2e_v<float>;
    const float exponent = nearestInteger(octaves);
    const float r = (octaves - exponent) * std::numbers::ln2_v<float>;
    const float series =
        1.0f +
        r * (1.0f + r * (0.5f + r * (1.0f / 6 + r * (1.0f / 24 + r * (1.0f / 120 + r * (1.0f / 720))))));
    return std::bit_cast<float>((static_cast<std::int32_t>(exponent) + 127) << 23) * series;
}

struct Phasor {
    float cosine;
    float sine;
};

/// From the half angle, whose series are short.
Phasor phasorOf(float radians) {
    const float turns = radians * (0.5f * std::numbers::inv_pi_v<float>);
    const float half = (turns - nearestInteger(turns)) * std::numbers::pi_v<float>;
    const float q = half * half;
    const float sine =
        half *
        (1.0f - q * (1.0f / 6 - q * (1.0f / 120 - q * (1.0f / 5040 - q * (1.0f / 362880 - q * 2.5052e-8f)))));
    const float cosine =
        1.0f - q * (0.5f - q * (1.0f / 24 -
                                q * (1.0f / 720 - q * (1.0f / 40320 - q * (2.75573e-7f - q * 2.0877e-9f)))));
    return {cosine * cosine - sine * sine, 2.0f * sine * cosine};
}

/// All that happens to the sound on its way to the head, but for the whole frames of its delay.
HalfSpectrum pathSpectrum(const Reflection& reflection, const Simulation::Model& model) {
    const auto surfaces = static_cast<float>(reflection.surfaces);
    const auto metres = static_cast<float>(reflection.metres);
    const auto offAxis = static_cast<float>(reflection.offAxis);
    const float gain = static_cast<float>(reflection.gain) / size;
    const double fraction = reflection.delayFrames - std::floor(reflection.delayFrames);
    const auto turnPerBin = static_cast<float>(-2.0 * std::numbers::pi * fraction / size);

    HalfSpectrum path{};
    for (int i = 0; i < int{bins}; ++i) {
        const auto bin = static_cast<std::size_t>(i);
        const Complex& a = model.perReflection[bin];
        const Complex& b = model.perMetre[bin];
        const Complex& c = model.perOffAxis[bin];
        const float level = gain * exponential(surfaces * a.real() + metres * b.real() + offAxis * c.real());
        const Phasor turn = phasorOf(surfaces * a.imag() + metres * b.imag() + offAxis * c.imag() +
                                     turnPerBin * static_cast<float>(i));
        path.real[bin] = level * turn.cosine;
        path.imaginary[bin] = level * turn.sine;
    }
    return path;
}

} // namespace

double gainOf(const Reflection& reflection, const Simulation::Model& model, double hz) {
    const auto bin = static_cast<std::size_t>(std::lround(hz / Simulation::sampleRate * size));
    const auto logGain = [bin](const Spectrum& spectrum) {
        return static_cast<double>(spectrum.at(bin).real());
    };
    return std::abs(reflection.gain) * std::exp(reflection.surfaces * logGain(model.perReflection) +
                                                reflection.metres * logGain(model.perMetre) +
                                                reflection.offAxis * logGain(model.perOffAxis));
}

void ReflectionRenderer::add(const Reflection& reflection, Ears& ears) {
    const HeadSpectra& head = model_.headSpectra;
    if (reflection.surfaces == 0) {
        const HalfSpectra direct = head.exactly(reflection.heard);
        add(reflection, direct[leftEar], direct[rightEar], ears);
    } else {
        add(reflection, head.nearest(reflection.heard, leftEar), head.nearest(reflection.heard, rightEar),
            ears);
    }
}

void ReflectionRenderer::add(const Reflection& reflection, const HalfSpectrum& left,
                             const HalfSpectrum& right, Ears& ears) {
    const HalfSpectrum path = pathSpectrum(reflection, model_);

    // The left ear travels in the real part and the right in the imaginary. The middle bin stays 0.
    std::array<float, size> mirrored{};
    float* both = spectral::floatsOf(spectrum_);
    for (std::size_t bin = 0; bin < bins; ++bin) {
        const float real = path.real[bin];
        const float imaginary = path.imaginary[bin];
        const float leftReal = real * left.real[bin] - imaginary * left.imaginary[bin];
        const float leftImaginary = real * left.imaginary[bin] + imaginary * left.real[bin];
        const float rightReal = real * right.real[bin] - imaginary * right.imaginary[bin];
        const float rightImaginary = real * right.imaginary[bin] + imaginary * right.real[bin];
        both[2 * bin] = leftReal - rightImaginary;
        both[2 * bin + 1] = leftImaginary + rightReal;
        mirrored[2 * bin] = leftReal + rightImaginary;
        mirrored[2 * bin + 1] = rightReal - leftImaginary;
    }
    for (std::size_t bin = 1; bin < bins; ++bin)
        spectrum_[size - bin] = {mirrored[2 * bin], mirrored[2 * bin + 1]};
    model_.fourier.toTime(spectrum_, signal_);

    // The last few samples are the fractional delay's ringing before the start, wrapped round.
    const float* heard = spectral::floatsOf(signal_);
    const auto start = static_cast<std::size_t>(reflection.delayFrames);
    for (std::size_t i = 0; i < size - 32; ++i) {
        ears[leftEar][start + i] += heard[2 * i];
        ears[rightEar][start + i] += heard[2 * i + 1];
    }
}

} // namespace auricle::simulation
