// The direct sound and the specular reflections of a built-in room, by the image-source method.
#include "Room/BuiltIn/Head.h"
#include "Room/BuiltIn/Model.h"
#include "Room/Vector.h"

namespace auricle {
namespace {

using namespace simulation;
using Model = Simulation::Model;

static_assert(Simulation::sampleRate == head::sampleRate);

/// One coordinate of an image source.
struct Fold {
    int index;           ///< Which copy of the room it is in; 0 is the room itself.
    double offsetMetres; ///< From the listener.
    double aim;          ///< This coordinate of the mirrored loudspeaker's axis.
    double unscattered;  ///< The share of energy that is still specular.
};

std::vector<Fold> foldsAlong(const Recipe& recipe, std::size_t axis, double bearing, double reachMetres) {
    const double size = recipe.sizeMetres[axis];
    const double listener = recipe.listenerMetres[axis];
    const double source = listener + recipe.distanceMetres * bearing;
    const double keptLow = 1.0 - recipe.scattering[axis == 2 ? 1 : 0];
    const double keptHigh = 1.0 - recipe.scattering[axis == 2 ? 2 : 0];

    std::vector<Fold> folds;
    const int most = static_cast<int>(reachMetres / size) + 1;
    for (int index = -most; index <= most; ++index) {
        const bool flipped = index % 2 != 0;
        const int lowHits = index < 0 ? (1 - index) / 2 : index / 2;
        folds.push_back({index, index * size + (flipped ? size - source : source) - listener,
                         flipped ? bearing : -bearing,
                         std::pow(keptLow, lowHits) * std::pow(keptHigh, std::abs(index) - lowHits)});
    }
    return folds;
}

/// Beyond the first reflection, real surfaces leave the phase to chance. Equal signs would pile up bass.
double signOf(const Fold& x, const Fold& y, const Fold& z) {
    const int copy = ((x.index + 128) * 256 + y.index + 128) * 256 + z.index + 128;
    auto state = static_cast<std::uint64_t>(copy);
    return (nextRandom(state) & 1U) != 0 ? -1.0 : 1.0;
}

void addImage(Ears& ears, const Model& model, const Fold& x, const Fold& y, const Fold& z,
              double yawDegrees) {
    const space::Vector path{x.offsetMetres, y.offsetMetres, z.offsetMetres};
    const double metres = path.length();
    const int order = std::abs(x.index) + std::abs(y.index) + std::abs(z.index);
    const double seconds =
        order == 0 ? 0.0 : std::max(0.0, metres - model.recipe.distanceMetres) / speedOfSound;
    const double share = x.unscattered * y.unscattered * z.unscattered * model.specularFade(seconds);
    if (share < 1e-4)
        return;

    // The left ear travels in the real part and the right in the imaginary.
    constexpr std::size_t size = Model::reflectionFrames;
    const auto [azimuth, elevation] = space::directionOf(path);
    const auto left = head::leftEarAt({azimuth - yawDegrees, elevation});
    const auto right = head::leftEarAt({yawDegrees - azimuth, elevation});
    const auto gain =
        head::step * static_cast<float>((order > 1 ? signOf(x, y, z) : 1.0) * model.gain * std::sqrt(share) *
                                        model.recipe.distanceMetres / metres);
    Spectrum both(size);
    for (std::size_t i = 0; i < head::frames; ++i)
        both[i] = gain * Complex(left[i], right[i]);
    both = model.fourier.forward(both);

    const double frames = seconds * Simulation::sampleRate;
    const auto start = static_cast<std::size_t>(frames);
    const auto turnPerBin =
        static_cast<float>(-2.0 * std::numbers::pi * (frames - std::floor(frames)) / size);
    const auto offAxis = static_cast<float>(1.0 + path.dot({x.aim, y.aim, z.aim}) / metres);
    for (std::size_t bin = 0; bin < size / 2; ++bin) {
        const Complex log = static_cast<float>(order) * model.perReflection[bin] +
                            static_cast<float>(metres) * model.perMetre[bin] +
                            offAxis * model.perOffAxis[bin];
        const Complex filter =
            std::polar(std::exp(log.real()), log.imag() + turnPerBin * static_cast<float>(bin));
        both[bin] *= filter;
        if (bin > 0)
            both[size - bin] *= std::conj(filter);
    }
    both[size / 2] = 0.0f;
    both = model.fourier.inverse(both);

    // The last few samples are the fractional delay's ringing before the start, wrapped round.
    for (std::size_t i = 0; i < size - 32; ++i) {
        ears[leftEar][start + i] += both[i].real();
        ears[rightEar][start + i] += both[i].imag();
    }
}

} // namespace

Ears Simulation::early(double azimuthDegrees, double yawDegrees) const {
    const Model& model = *model_;
    const Recipe& recipe = model.recipe;
    const space::Vector bearing = space::towards({azimuthDegrees, 0.0});
    const double reach = recipe.distanceMetres + model.specularSeconds * speedOfSound;
    const std::array folds{foldsAlong(recipe, 0, bearing.x, reach), foldsAlong(recipe, 1, bearing.y, reach),
                           foldsAlong(recipe, 2, bearing.z, reach)};

    constexpr std::size_t ringingFrames = 1536; // For the last reflection and the high-pass to die away.
    const std::vector<float> silence(static_cast<std::size_t>(model.specularSeconds * sampleRate) +
                                     ringingFrames);
    Ears ears{silence, silence};
    for (const Fold& x : folds[0])
        for (const Fold& y : folds[1])
            for (const Fold& z : folds[2])
                if (x.index != 0 || y.index != 0 || z.index != 0)
                    addImage(ears, model, x, y, z, yawDegrees);
    cutRumble(ears);

    const auto own = [&](std::size_t axis) { return folds[axis][folds[axis].size() / 2]; };
    addImage(ears, model, own(0), own(1), own(2), yawDegrees);
    return ears;
}

} // namespace auricle
