// The head that built-in and Ambisonic rooms are heard through, and the way to another.
//
//     HeadCard card(session);
//     card.refresh();                      // from a timer
#pragma once

#include "Ui/Model/Session.h"
#include "Ui/Widgets/Widgets.h"

namespace auricle::ui {

class HeadCard final : public juce::Component {
public:
    explicit HeadCard(Session& session);

    void refresh();
    [[nodiscard]] int heightFor(int width) const;

    void paint(juce::Graphics& g) override;
    void resized() override;

private:
    Session& session_;
    Caption name_{13.0f, juce::Justification::topLeft};
    Button previous_{"Previous head", Icon::previous, Button::Look::flat};
    Button next_{"Next head", Icon::next, Button::Look::flat};
    Button load_{"Load your own head", Icon::file, Button::Look::flat};
    Button remove_{"Go back to KEMAR", Icon::close, Button::Look::flat};
    FilePicker picker_;
};

} // namespace auricle::ui
