// The response's level over time, left ear above and right below, with handles for Start and Length.
//
//     wave.refresh(findings.picture);      // from a timer
#pragma once

#include "Ui/Analyser.h"
#include "Ui/Controls.h"

namespace auricle::ui {

class WaveView final : public juce::Component, public juce::SettableTooltipClient {
public:
    /// The time axis stops this far short of each side, which leaves room for the handles.
    static constexpr int margin = 6;

    explicit WaveView(Session& session);

    void refresh(const std::shared_ptr<const Picture>& picture);

    void paint(juce::Graphics& g) override;
    void mouseMove(const juce::MouseEvent& event) override;
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseUp(const juce::MouseEvent& event) override;
    void mouseDoubleClick(const juce::MouseEvent& event) override;

private:
    [[nodiscard]] bool editable() const { return picture_ && !picture_->recorded; }
    [[nodiscard]] juce::Rectangle<float> plot() const;
    [[nodiscard]] float xOf(double seconds) const;
    /// Id::start or Id::length.
    [[nodiscard]] Id handleNearest(float x) const;
    void setEnd(double seconds);

    Session& session_;
    std::shared_ptr<const Picture> picture_;
    juce::Range<double> keptSeconds_;
    Id dragged_ = Id::start;
    double draggedFromEndSeconds_ = 0.0;
};

} // namespace auricle::ui
