// The head, its loudspeakers and where their sound arrives from, seen from above with the front at the top.
//
//     placement.refresh();                     // from a timer
#pragma once

#include "Room/SpeakerPlacement.h"
#include "Ui/Widgets/DragView.h"

namespace auricle::ui {

/// Dragging the head sets yaw, a front loudspeaker the spread, and anything else the azimuth.
class ListenerView final : public DragView {
public:
    explicit ListenerView(Session& session);

    void refresh();

    /// Where something at this azimuth stands on the ring of loudspeakers.
    [[nodiscard]] juce::Point<float> placeOf(double azimuthDegrees) const;
    [[nodiscard]] juce::Point<float> centre() const;

    void paint(juce::Graphics& g) override;

private:
    struct Arrangement {
        std::vector<std::pair<Speaker, double>> azimuths;
        double yawDegrees = 0.0;
        bool movable = false;
        std::vector<Arrival> arrivals{};

        bool operator==(const Arrangement&) const = default;
    };

    [[nodiscard]] Arrangement currentArrangement() const;
    [[nodiscard]] float radius() const;
    [[nodiscard]] double azimuthOf(juce::Point<float> position) const;
    [[nodiscard]] std::optional<Id> parameterAt(juce::Point<float> position) const override;
    void grab(Id id, juce::Point<float> position) override;
    void drag(Id id, juce::Point<float> position) override;
    [[nodiscard]] bool isOn(Speaker speaker, juce::Point<float> position) const;
    void paintSpeaker(juce::Graphics& g, Speaker speaker, double azimuthDegrees) const;
    void paintArrivals(juce::Graphics& g) const;
    void paintHead(juce::Graphics& g) const;

    Arrangement arrangement_;
    double grabbedValue_ = 0.0;
    double grabbedDegrees_ = 0.0;
    double perDegree_ = 1.0; ///< How far the parameter moves as the pointer circles the head.
};

} // namespace auricle::ui
