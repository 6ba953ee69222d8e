// How the room's file was read, and the controls that change it.
//
//     ReadingCard card(session);
//     card.refresh();                      // from a timer
#pragma once

#include "Ui/Widgets/ParameterControls.h"

namespace auricle::ui {

class ReadingCard final : public juce::Component {
public:
    explicit ReadingCard(Session& session);

    void refresh();
    [[nodiscard]] int heightFor(int width) const;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    /// The choices of one parameter.
    class Menu final : public juce::ComboBox {
    public:
        Menu(Session& session, Id id);
        void refresh();

    private:
        Session& session_;
        Id id_;
        int shown_ = -1;
    };

    Session& session_;
    Caption description_{13.0f, juce::Justification::topLeft};
    Menu layout_{session_, Id::layout};
    Menu ambisonics_{session_, Id::ambisonics};
    Switch swapEars_{session_, Id::swapEars};
    Switch mirror_{session_, Id::mirror};
};

} // namespace auricle::ui
