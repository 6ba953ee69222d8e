// One row of the parameter table, as hosts and JUCE's controls see it. The value lives in the Reverb.
#pragma once

#include "Plugin/Project.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace auricle::plugin {

class HostParameter final : public juce::RangedAudioParameter {
public:
    HostParameter(const Parameter& row, Project& project);

    [[nodiscard]] const Parameter& row() const noexcept { return row_; }

    /// The user's edit: sets the value in its own unit, unrounded, and tells the host within a gesture.
    void assign(double value);

    /// All that is assigned between these two is one gesture. They may be nested.
    void beginGesture();
    void endGesture();

    [[nodiscard]] float getValue() const override;
    void setValue(float travel) override;
    [[nodiscard]] float getDefaultValue() const override;
    [[nodiscard]] juce::String getText(float travel, int mostCharacters) const override;
    /// Text that cannot be read leaves the value as it is.
    [[nodiscard]] float getValueForText(const juce::String& text) const override;
    [[nodiscard]] int getNumSteps() const override;
    [[nodiscard]] bool isDiscrete() const override { return row_.kind != Parameter::Kind::number; }
    [[nodiscard]] bool isBoolean() const override { return row_.kind == Parameter::Kind::toggle; }
    [[nodiscard]] const juce::NormalisableRange<float>& getNormalisableRange() const override {
        return range_;
    }

private:
    const Parameter& row_;
    Project& project_;
    Reverb& reverb_;
    std::atomic<int> gestures_ = 0;
    juce::NormalisableRange<float> range_;
};

/// From UTF-8, which juce::String does not assume.
[[nodiscard]] inline juce::String toJuce(std::string_view text) {
    return juce::String::fromUTF8(text.data(), static_cast<int>(text.size()));
}

} // namespace auricle::plugin
