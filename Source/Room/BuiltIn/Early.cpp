// The direct sound and the specular reflections of a built-in room, by the image-source method.
#include "Room/BuiltIn/Model.h"
#include "Room/BuiltIn/Reflection.h"
#include "Room/Vector3.h"

#include <algorithm>

namespace auricle {
namespace {

using namespace simulation;
using Model = Simulation::Model;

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

void addImage(std::vector<Reflection>& images, const Model& model, const Fold& x, const Fold& y,
              const Fold& z, double yawDegrees) {
    const space::Vector path{x.offsetMetres, y.offsetMetres, z.offsetMetres};
    const double metres = path.length();
    const int order = std::abs(x.index) + std::abs(y.index) + std::abs(z.index);
    const double seconds =
        order == 0 ? 0.0 : std::max(0.0, metres - model.recipe.distanceMetres) / speedOfSound;
    const double share = x.unscattered * y.unscattered * z.unscattered * model.specularFade(seconds);
    if (share < 1e-4)
        return;

    const auto [azimuth, elevation] = space::directionOf(path);
    images.push_back({.heard = {azimuth - yawDegrees, elevation},
                      .delayFrames = seconds * Simulation::sampleRate,
                      .gain = (order > 1 ? signOf(x, y, z) : 1.0) * model.gain * std::sqrt(share) *
                              model.recipe.distanceMetres / metres,
                      .surfaces = order,
                      .metres = metres,
                      .offAxis = 1.0 + path.dot({x.aim, y.aim, z.aim}) / metres});
}

/// The reflections, and last the direct sound.
std::vector<Reflection> imagesOf(const Model& model, double azimuthDegrees, double yawDegrees) {
    const Recipe& recipe = model.recipe;
    const space::Vector bearing = space::towards({azimuthDegrees, 0.0});
    const double reach = recipe.distanceMetres + model.specularSeconds * speedOfSound;
    const std::array folds{foldsAlong(recipe, 0, bearing.x, reach), foldsAlong(recipe, 1, bearing.y, reach),
                           foldsAlong(recipe, 2, bearing.z, reach)};

    std::vector<Reflection> images;
    for (const Fold& x : folds[0])
        for (const Fold& y : folds[1])
            for (const Fold& z : folds[2])
                if (x.index != 0 || y.index != 0 || z.index != 0)
                    addImage(images, model, x, y, z, yawDegrees);
    const auto own = [&](std::size_t axis) { return folds[axis][folds[axis].size() / 2]; };
    addImage(images, model, own(0), own(1), own(2), yawDegrees);
    return images;
}

} // namespace

Ears Simulation::early(double azimuthDegrees, double yawDegrees) const {
    constexpr std::size_t ringingFrames = 1536; // For the last reflection and the high-pass to die away.
    const std::vector<float> silence(static_cast<std::size_t>(model_->specularSeconds * sampleRate) +
                                     ringingFrames);
    Ears ears{silence, silence};
    ReflectionRenderer renderer(*model_);
    for (const Reflection& image : imagesOf(*model_, azimuthDegrees, yawDegrees)) {
        if (image.surfaces == 0)
            cutRumble(ears);
        renderer.add(image, ears);
    }
    return ears;
}

std::vector<Arrival> Simulation::arrivals(double azimuthDegrees) const {
    constexpr std::size_t reflections = 8;
    constexpr double hz = 1000.0;
    const std::vector<Reflection> images = imagesOf(*model_, azimuthDegrees, 0.0);
    const double direct = gainOf(images.back(), *model_, hz);
    std::vector<Arrival> arrivals{{{space::wrapped(azimuthDegrees), 0.0}}};
    for (const Reflection& image : std::span(images).first(images.size() - 1))
        arrivals.push_back({image.heard, image.delayFrames / sampleRate,
                            20.0 * std::log10(gainOf(image, *model_, hz) / direct)});
    std::stable_sort(arrivals.begin() + 1, arrivals.end(),
                     [](const Arrival& a, const Arrival& b) { return a.levelDb > b.levelDb; });
    arrivals.resize(std::min(arrivals.size(), 1 + reflections));
    return arrivals;
}

} // namespace auricle
