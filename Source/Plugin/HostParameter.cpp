#include "Plugin/HostParameter.h"

#include "Base/Errors.h"

namespace auricle::plugin {
namespace {

float travelOf(const Parameter& row, double value) {
    return static_cast<float>(row.toTravel(value));
}

double valueAt(const Parameter& row, float travel) {
    return row.fromTravel(static_cast<double>(travel));
}

juce::NormalisableRange<float> rangeOf(const Parameter& row) {
    return {static_cast<float>(row.lowest), static_cast<float>(row.highest),
            [&row](float, float, float travel) { return static_cast<float>(valueAt(row, travel)); },
            [&row](float, float, float value) { return travelOf(row, static_cast<double>(value)); }};
}

} // namespace

// The text carries the unit, since "off" has none; so the label, which hosts append, stays empty.
HostParameter::HostParameter(const Parameter& row, Project& project)
    : RangedAudioParameter({toJuce(row.key), 1}, toJuce(row.name)), row_(row), project_(project),
      reverb_(project.reverb()), range_(rangeOf(row)) {}

void HostParameter::assign(double value) {
    if (row_.clamp(value) == reverb_.get(row_.id))
        return;
    project_.noteEdit();
    beginGesture();
    reverb_.set(row_.id, value);
    sendValueChangedMessageToListeners(getValue());
    endGesture();
}

void HostParameter::beginGesture() {
    if (gestures_++ == 0)
        beginChangeGesture();
}

void HostParameter::endGesture() {
    if (--gestures_ == 0)
        endChangeGesture();
}

float HostParameter::getValue() const {
    return travelOf(row_, reverb_.get(row_.id));
}

void HostParameter::setValue(float travel) {
    // Hosts echo what they have read, which would round a finer value from a preset or a state.
    if (travel != getValue())
        reverb_.set(row_.id, valueAt(row_, travel));
}

float HostParameter::getDefaultValue() const {
    return travelOf(row_, row_.initial);
}

juce::String HostParameter::getText(float travel, int mostCharacters) const {
    const juce::String text = toJuce(row_.format(valueAt(row_, travel)));
    return mostCharacters > 0 ? text.substring(0, mostCharacters) : text;
}

float HostParameter::getValueForText(const juce::String& text) const {
    try {
        return travelOf(row_, row_.parseClamped(text.toStdString()));
    } catch (const Error&) {
        return getValue();
    }
}

int HostParameter::getNumSteps() const {
    return isDiscrete() ? static_cast<int>(row_.choices.size())
                        : juce::AudioProcessor::getDefaultNumParameterSteps();
}

} // namespace auricle::plugin
