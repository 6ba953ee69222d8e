#include "Room/Head.h"

#include "Base/Errors.h"
#include "Base/Samples.h"
#include "Base/Text.h"
#include "Room/Head/Interpolator.h"
#include "Room/Head/Kemar.h"
#include "Room/Head/MeasuredHead.h"

namespace auricle {
namespace {

namespace tables = simulation::head;

double valueAt(std::span<const float> table, double hz) {
    const double bin =
        (hz > 0.0 ? std::min(2.0 * hz / Head::sampleRate, 1.0) : 0.0) * (tables::diffuseBins - 1);
    return static_cast<double>(table[static_cast<std::size_t>(std::lround(bin))]);
}

HeadContents kemarContents() {
    HeadContents contents;
    for (std::size_t ring = 0; ring < tables::ringSizes.size(); ++ring)
        for (std::size_t i = 0; i < tables::ringSizes[ring]; ++i) {
            const double azimuth =
                360.0 * static_cast<double>(i) / static_cast<double>(tables::ringSizes[ring]);
            const double elevation = tables::elevationOf(ring);
            contents.directions.push_back({azimuth, elevation});
            contents.responses.push_back({tables::samplesAt(tables::nearest({azimuth, elevation})),
                                          tables::samplesAt(tables::nearest({-azimuth, elevation}))});
        }
    return contents;
}

bool isIntact(const HeadContents& contents) {
    const auto isDirection = [](const Direction& direction) {
        return std::abs(direction.azimuthDegrees) <= 360.0 && std::abs(direction.elevationDegrees) <= 90.0;
    };
    const auto isResponse = [](const std::vector<float>& ear) {
        constexpr float largest = 1000.0f; // An equalised head stays under 10.
        return ear.size() == heads::preparedFrames && !isSilent(ear) &&
               std::ranges::all_of(ear, [](float sample) { return std::abs(sample) < largest; });
    };
    return contents.directions.size() == contents.responses.size() &&
           contents.directions.size() <= heads::mostDirections &&
           std::ranges::all_of(contents.directions, isDirection) &&
           std::ranges::all_of(contents.responses,
                               [&](const Ears& ears) { return std::ranges::all_of(ears, isResponse); }) &&
           heads::areDistinct(contents.directions);
}

std::string describe(const std::vector<Direction>& directions) {
    const auto [lowest, highest] = std::ranges::minmax(directions, {}, &Direction::elevationDegrees);
    return "a head with " + counted(directions.size(), "direction") + ", from " +
           fixed(lowest.elevationDegrees, 0) + " to " + fixed(highest.elevationDegrees, 0) +
           " degrees of elevation";
}

} // namespace

struct Head::Measured {
    explicit Measured(HeadContents contents)
        : description(describe(contents.directions)), interpolator(std::move(contents)),
          diffuse(interpolator.diffuseField(tables::diffuseBins)) {}

    std::string description;
    heads::Interpolator interpolator;
    heads::DiffuseField diffuse;
};

const Head& Head::kemar() {
    static const Head head("KEMAR", {});
    return head;
}

Head Head::open(const std::string& file, const Cancel& cancel) {
    heads::MeasuredHead measured = heads::readHead(file, cancel);
    HeadContents contents = heads::prepare(measured, cancel);
    cancel.check();
    if (!isIntact(contents))
        throw FileError(file, "its responses cannot be equalised; check that it is a head");
    Head head(file, std::move(contents));
    head.warnings_.insert(head.warnings_.end(), measured.warnings.begin(), measured.warnings.end());
    return head;
}

Head::Head(std::string name, HeadContents contents) : name_(std::move(name)) {
    if (contents == HeadContents{})
        return;
    if (!isIntact(contents))
        throw FileError(name_, "its stored responses are damaged; open the file again");
    warnings_ = heads::checkCoverage(name_, contents.directions);
    measured_ = std::make_shared<const Measured>(std::move(contents));
}

const HeadContents& Head::contents() const {
    static const HeadContents none;
    return measured_ ? measured_->interpolator.contents() : none;
}

const std::string& Head::description() const {
    static const std::string ofKemar = "the MIT KEMAR mannequin";
    return measured_ ? measured_->description : ofKemar;
}

std::size_t Head::frames() const noexcept {
    return measured_ ? heads::preparedFrames : tables::frames;
}

Ears Head::at(const Direction& direction) const {
    if (measured_)
        return measured_->interpolator.at(direction);
    static const heads::Interpolator ofKemar(kemarContents());
    return ofKemar.at(direction);
}

double Head::diffusePower(std::size_t ear, double hz) const {
    return measured_ ? valueAt(measured_->diffuse.power.at(ear), hz) : valueAt(tables::diffusePower, hz);
}

double Head::diffuseCoherence(double hz) const {
    return measured_ ? valueAt(measured_->diffuse.coherence, hz) : valueAt(tables::diffuseCoherence, hz);
}

} // namespace auricle
