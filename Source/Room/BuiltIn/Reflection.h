// What one image source adds to the ears: the head's responses for its direction, coloured by the
// loudspeaker, the surfaces and the air, and delayed to a fraction of a frame.
//
//     ReflectionRenderer renderer(model);
//     renderer.add({.heard = {30.0, 0.0}, .gain = 0.5, .metres = 2.0}, ears);
#pragma once

#include "Room/BuiltIn/Model.h"

namespace auricle::simulation {

struct Reflection {
    Direction heard;
    double delayFrames = 0.0;
    double gain = 1.0;
    int surfaces = 0;
    double metres = 0.0;
    double offAxis = 0.0; ///< One minus the cosine of its angle from the loudspeaker's axis.
};

/// The gain on its way to the head, near `hz`.
[[nodiscard]] double gainOf(const Reflection& reflection, const Simulation::Model& model, double hz);

/// Holds scratch memory, so each thread needs its own.
class ReflectionRenderer {
public:
    explicit ReflectionRenderer(const Simulation::Model& model) : model_(model) {}

    /// The ears reach reflectionFrames past the delay.
    void add(const Reflection& reflection, Ears& ears);

private:
    void add(const Reflection& reflection, const HalfSpectrum& left, const HalfSpectrum& right, Ears& ears);

    const Simulation::Model& model_;
    std::array<Complex, reflectionFrames> spectrum_{};
    std::array<Complex, reflectionFrames> signal_{};
};

} // namespace auricle::simulation
