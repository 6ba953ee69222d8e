// Three small panels: the head tracker's settings, how the file was read, and an error.
//
//     TrackerCard tracker(session);
//     tracker.refresh();                   // from a timer
#pragma once

#include "Ui/Controls.h"

namespace auricle::ui {

class TrackerCard final : public juce::Component {
public:
    explicit TrackerCard(Session& session);

    void refresh();
    /// Does nothing unless angles are arriving.
    void recentre() { recentre_.triggerClick(); }
    /// Off, failed, waiting or receiving, at a glance.
    [[nodiscard]] juce::Colour light() const noexcept { return light_; }

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void configure();

    Session& session_;
    juce::ToggleButton enabled_{"Follow a head tracker"};
    juce::TextEditor port_;
    juce::ToggleButton fromNetwork_{"Accept other computers"};
    juce::ToggleButton invert_{"Invert"};
    Button recentre_{"Recentre"};
    Button close_{"Close the tracker's settings", Icon::close, Button::Look::flat};
    Caption status_;
    std::optional<plugin::TrackerSettings> shown_;
    juce::Colour light_;
};

class ReadingCard final : public juce::Component {
public:
    explicit ReadingCard(Session& session);

    void refresh();
    [[nodiscard]] int heightFor(int width) const;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    Session& session_;
    Caption description_{13.0f, juce::Justification::topLeft};
    juce::ComboBox layout_;
    int shownLayout_ = -1;
    Switch swapEars_{session_, Id::swapEars};
    Switch mirror_{session_, Id::mirror};
};

/// Visible while the session has an error.
class ErrorCard final : public juce::Component {
public:
    explicit ErrorCard(Session& session);

    void refresh();
    /// It takes as much of the bottom of `area` as its text needs.
    void placeIn(juce::Rectangle<int> area);

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    void fit();

    Session& session_;
    juce::Rectangle<int> area_;
    Caption message_{14.0f};
    Button dismiss_{"Dismiss the error", Icon::close, Button::Look::flat};
};

} // namespace auricle::ui
