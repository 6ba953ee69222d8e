#include "Room/BuiltIn/Model.h"

#include "Base/Bilinear.h"
#include "Base/Samples.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace auricle {
namespace {

using simulation::speedOfSound;

constexpr double pi = std::numbers::pi;
constexpr double sixtyDecibels = 6.0 * std::numbers::ln10;

/// The decay rate of air at 20 degrees Celsius and 50% humidity: classical losses, and the relaxation of
/// oxygen and of nitrogen.
double airRate(double hz) {
    const auto relaxation = [=](double strength, double relaxationHz) {
        return strength / (relaxationHz + hz * hz / relaxationHz);
    };
    return 2.0 * speedOfSound * hz * hz *
           (1.84e-11 + relaxation(6.14e-6, 35400.0) + relaxation(1.155e-6, 332.0));
}

/// What the recipe leaves to the surfaces. It is level below the lowest band, and rises by a quarter in
/// each octave above the highest.
double surfaceRate(const Recipe& recipe, double hz) {
    const auto atBand = [&](std::size_t band) {
        // An octave's T30 follows its lower part, where the air lets sound last longest.
        return sixtyDecibels / recipe.decaySeconds[band] - airRate(0.86 * Recipe::bandsHz[band]);
    };
    constexpr std::size_t last = Recipe::bandsHz.size() - 1;
    const double octaves = std::log2(std::max(hz / Recipe::bandsHz[0], 1.0));
    const auto below = static_cast<std::size_t>(octaves);
    if (below >= last)
        return atBand(last) * std::pow(1.25, octaves - last);
    return std::lerp(atBand(below), atBand(below + 1), octaves - static_cast<double>(below));
}

/// A loudspeaker's gain is exp(-beam (1 - cos angle)). A monitor's directivity index then climbs from
/// 1 dB at 125 Hz through 5 dB at 1 kHz to 8 dB at 10 kHz.
double beam(const Recipe& recipe, double hz) {
    return recipe.directivity * (1.05 * hz / (hz + 700.0) + hz / (hz + 8000.0));
}

} // namespace

void simulation::cutRumble(Ears& ears) {
    // A Butterworth high-pass of second order.
    // The released samples depend on this rounding: one reciprocal, and no division of each coefficient.
    const Quadratic poles =
        bilinear({1.0, std::numbers::sqrt2, 1.0}, std::tan(pi * 50.0 / Simulation::sampleRate));
    const double scale = 1.0 / poles[0];
    const double a1 = poles[1] * scale;
    const double a2 = poles[2] * scale;
    std::array<std::array<double, 2>, earCount> states{};
    for (std::size_t i = 0; i < ears[leftEar].size(); ++i)
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            auto& [first, second] = states[ear];
            const double in = scale * static_cast<double>(ears[ear][i]);
            const double out = in + first;
            first = second - 2.0 * in - a1 * out;
            second = in - a2 * out;
            ears[ear][i] = static_cast<float>(out);
        }
}

Simulation::Simulation(const Recipe& recipe, const Head& head)
    : model_(std::make_shared<const Model>(recipe, head)) {}

Simulation::Model::Model(const Recipe& room, const Head& head) : recipe(room), headSpectra(head) {
    const auto [length, width, height] = recipe.sizeMetres;
    const double floorArea = length * width;
    const double wallArea = 2.0 * (length + width) * height;
    const double area = wallArea + 2.0 * floorArea;
    volume = floorArea * height;
    secondsPerReflection = 4.0 * volume / area / speedOfSound;
    meanScattering =
        (wallArea * recipe.scattering[0] + floorArea * (recipe.scattering[1] + recipe.scattering[2])) / area;
    specularSeconds = 5.0 * secondsPerReflection;
    gain = 0.5 / std::sqrt(1.0 + diffuseEnergyPerSecond(1000.0) / decayRate(1000.0));

    const auto filter = [&](auto logGain) {
        return fourier.minimumPhaseLog([&](std::size_t bin) {
            return logGain(static_cast<double>(bin) * sampleRate / simulation::reflectionFrames);
        });
    };
    perReflection = filter([&](double hz) { return -0.5 * surfaceRate(recipe, hz) * secondsPerReflection; });
    perMetre = filter([](double hz) { return -0.5 * airRate(hz) / speedOfSound; });
    perOffAxis = filter([&](double hz) { return -beam(recipe, hz); });
}

double Simulation::Model::decayRate(double hz) const {
    return surfaceRate(recipe, hz) + airRate(hz);
}

double Simulation::Model::diffuseEnergyPerSecond(double hz) const {
    const double x = std::max(4.0 * beam(recipe, hz), 1e-9);
    const double radiated = -std::expm1(-x) / x; // The mean square gain over all directions.
    const double distance = recipe.distanceMetres;
    return 4.0 * pi * speedOfSound / volume * distance * distance * radiated *
           std::exp(-decayRate(hz) * distance / speedOfSound);
}

double Simulation::Model::specularFade(double seconds) const {
    return 1.0 - ramp(seconds, 0.5 * specularSeconds, specularSeconds);
}

double Simulation::Model::diffuseShare(double seconds) const {
    const double reflections = (seconds + recipe.distanceMetres / speedOfSound) / secondsPerReflection;
    const double specular = std::pow(1.0 - meanScattering, reflections) * specularFade(seconds);
    return ramp(seconds / secondsPerReflection, 0.25, 0.75) * (1.0 - specular);
}

} // namespace auricle
