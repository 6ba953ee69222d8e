#include "Reverb/Parameters/Settings.h"

#include "Base/Errors.h"
#include "Base/Listed.h"
#include "Base/Text.h"
#include "Base/TextFile.h"

#include <cmath>

namespace auricle {

Settings::Settings() noexcept {
    for (const Parameter& row : parameters())
        set(row.id, row.initial);
}

void Settings::makeRaw() noexcept {
    for (const Id treatment : {Id::trim, Id::clean, Id::normalize})
        set(treatment, 0.0);
}

void Settings::set(Id id, double value) noexcept {
    values_[static_cast<std::size_t>(id)] = parameter(id).clamp(value);
}

void Settings::assign(std::string_view assignment) {
    const std::optional<Assignment> parts = assignmentIn(assignment);
    if (!parts)
        throw Error("'" + std::string(assignment) + "' is not of the form ID=VALUE, such as mix=50");
    assign(parts->key, parts->value);
}

void Settings::assign(std::string_view key, std::string_view value) {
    const Parameter* row = findParameter(lowerCase(std::string(trimmed(key))));
    if (row == nullptr)
        throw Error("there is no parameter '" + std::string(trimmed(key)) + "'; there are " +
                    listed(parameters(), &Parameter::key));
    set(row->id, row->parse(value));
}

acoustics::Shape Settings::shape() const noexcept {
    const Settings& value = *this;
    return {.directDb = value[Id::direct],
            .earlyDb = value[Id::early],
            .lateDb = value[Id::late],
            .predelayMs = value[Id::predelay],
            .widthPercent = value[Id::width],
            .lowcutHz = value[Id::lowcut],
            .highcutHz = value[Id::highcut],
            .lowDb = value[Id::low],
            .midDb = value[Id::mid],
            .highDb = value[Id::high],
            .decayPercent = value[Id::decay],
            .decayLowPercent = value[Id::decayLow],
            .decayHighPercent = value[Id::decayHigh],
            .sizePercent = value[Id::size],
            .startMs = value[Id::start],
            .lengthMs = value[Id::length],
            .attackMs = value[Id::attack],
            .reverse = isOn(Id::reverse),
            .smoothPercent = value[Id::smooth],
            .smoothRadiusCells = value[Id::smoothRadius],
            .trim = isOn(Id::trim),
            .clean = isOn(Id::clean),
            .normalize = isOn(Id::normalize),
            .neutralPercent = value[Id::neutral]};
}

Reading Settings::reading() const {
    const auto layout = static_cast<int>((*this)[Id::layout]);
    return {.layout = layout == 0 ? std::nullopt : std::optional(static_cast<Layout>(layout - 1)),
            .swapEars = isOn(Id::swapEars),
            .mirror = isOn(Id::mirror),
            .azimuthDegrees = (*this)[Id::azimuth],
            .spreadDegrees = (*this)[Id::spread],
            .ambisonics = static_cast<Ambisonics>((*this)[Id::ambisonics])};
}

void Settings::setReading(const Reading& reading) noexcept {
    set(Id::layout, reading.layout ? static_cast<int>(*reading.layout) + 1 : 0);
    set(Id::swapEars, reading.swapEars ? 1.0 : 0.0);
    set(Id::mirror, reading.mirror ? 1.0 : 0.0);
    set(Id::azimuth, reading.azimuthDegrees);
    set(Id::spread, reading.spreadDegrees);
    set(Id::ambisonics, static_cast<int>(reading.ambisonics));
}

double fittingGainDb(double gainDb, double peakDb) noexcept {
    return parameter(Id::gain).clamp(std::floor(10.0 * (gainDb - peakDb - 0.001)) / 10.0);
}

} // namespace auricle
