#include "Ui/Views/ReadingCard.h"

#include "Reverb/Parameters/IdleControls.h"

namespace auricle::ui {

ReadingCard::ReadingCard(Session& session) : session_(session) {
    setTitle("How the room was read");
    const Parameter& row = parameter(Id::layout);
    for (const std::string_view choice : row.choices)
        layout_.addItem(titleOf(choice), layout_.getNumItems() + 1);
    layout_.setTitle(toJuce(row.name));
    layout_.setTooltip(toJuce(row.help));
    layout_.setMouseClickGrabsKeyboardFocus(false);
    layout_.onChange = [this] { session_.set(Id::layout, layout_.getSelectedItemIndex()); };
    addAll(*this, {&layout_, &description_, &swapEars_, &mirror_});
}

void ReadingCard::refresh() {
    // The box reports a choice late, so it is set only when the parameter itself has moved.
    if (const auto layout = static_cast<int>(session_[Id::layout]);
        std::exchange(shownLayout_, layout) != layout)
        layout_.setSelectedItemIndex(layout, juce::dontSendNotification);
    swapEars_.refresh();
    mirror_.refresh();
    const auto& scene = session_.status().scene;
    if (!scene)
        return;
    const auto sentence = [](const std::string& words) { return capitalised(toJuce(words)) + ". "; };
    juce::String text;
    for (const std::string& warning : scene->loaded.warnings)
        text << sentence(warning);
    if (const auto& filter = session_.status().headphones; filter && session_[Id::headphoneFilter] != 0.0)
        for (const Problem& warning : filter->warnings())
            text << sentence("headphone filter, " + warning.message);
    const bool warns = text.isNotEmpty();
    text << sentence(scene->loaded.description);
    if (const std::string why = whyCleanStoodDown(*scene); !why.empty())
        text << sentence(why);
    description_.show(text.trim(), warns ? colour::accent : colour::dim);
    description_.setTooltip(text);
}

int ReadingCard::heightFor(int width) const {
    return 70 + 15 * std::clamp(linesNeeded(description_.getTitle(), font(13.0f), width - 24), 3, 10);
}

void ReadingCard::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    drawHeading(g, "Read as", layout_.getBounds().withX(12).withRight(layout_.getX()));
}

void ReadingCard::resized() {
    auto area = getLocalBounds().reduced(9, 8);
    layout_.setBounds(area.removeFromTop(24).removeFromRight(112));
    auto switches = area.removeFromBottom(22);
    mirror_.setBounds(switches.removeFromRight(76));
    swapEars_.setBounds(switches);
    description_.setBounds(area.reduced(3, 0).withTrimmedTop(6));
}

} // namespace auricle::ui
