// The head and its loudspeakers from above, with the front at the top.
//
//     stage.refresh();                     // from a timer
#pragma once

#include "Room/Stage.h"
#include "Ui/Controls.h"

namespace auricle::ui {

/// Dragging the head sets yaw, a front loudspeaker the spread, and anything else the azimuth.
class StageView final : public juce::Component, public juce::SettableTooltipClient {
public:
    explicit StageView(Session& session);

    void refresh();

    /// Where something at this azimuth stands on the ring of loudspeakers.
    [[nodiscard]] juce::Point<float> placeOf(double azimuthDegrees) const;
    [[nodiscard]] juce::Point<float> centre() const;

    void paint(juce::Graphics& g) override;
    void mouseMove(const juce::MouseEvent& event) override;
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseUp(const juce::MouseEvent& event) override;
    void mouseDoubleClick(const juce::MouseEvent& event) override;

private:
    struct Plan {
        std::vector<std::pair<Speaker, double>> azimuths;
        double yawDegrees = 0.0;
        bool movable = false;

        bool operator==(const Plan&) const = default;
    };
    struct Grip {
        Id id;
        double perDegree; ///< How far the parameter moves as the pointer circles the head.
    };

    [[nodiscard]] Plan currentPlan() const;
    [[nodiscard]] float radius() const;
    [[nodiscard]] double azimuthOf(juce::Point<float> position) const;
    [[nodiscard]] std::optional<Grip> gripAt(juce::Point<float> position) const;
    void paintSpeaker(juce::Graphics& g, Speaker speaker, double azimuthDegrees) const;
    void paintHead(juce::Graphics& g) const;

    Session& session_;
    Plan plan_;
    std::optional<Grip> grip_;
    double grippedValue_ = 0.0;
};

} // namespace auricle::ui
