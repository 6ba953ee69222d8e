#include "App/Views/Sheet.h"

namespace auricle::app {
namespace {

namespace colour = ui::colour;

constexpr int margin = 24;
constexpr int titleHeight = 58;

} // namespace

Sheet::Sheet(const juce::String& title, int cardWidth, int cardHeight)
    : cardWidth_(cardWidth), cardHeight_(cardHeight) {
    setTitle(title);
    setName(title);
    setWantsKeyboardFocus(true);
    setFocusContainerType(FocusContainerType::keyboardFocusContainer);
    addAndMakeVisible(close_);
    close_.onClick = [this] { onClose(); };
}

juce::Rectangle<int> Sheet::card() const {
    return getLocalBounds().withSizeKeepingCentre(cardWidth_, cardHeight_);
}

juce::Rectangle<int> Sheet::body() const {
    return card().reduced(margin, 0).withTrimmedTop(titleHeight).withTrimmedBottom(margin);
}

void Sheet::paint(juce::Graphics& g) {
    g.fillAll(colour::window.withAlpha(0.8f));
    ui::drawCard(g, card());
    ui::drawText(g, getTitle(), card().withHeight(titleHeight).reduced(margin, 0),
                 ui::font(19.0f, ui::Weight::bold), colour::text);
}

void Sheet::resized() {
    close_.setBounds(
        card().withHeight(titleHeight).removeFromRight(titleHeight + 8).withSizeKeepingCentre(30, 30));
}

bool Sheet::keyPressed(const juce::KeyPress& key) {
    if (key == juce::KeyPress::escapeKey)
        onClose();
    else if (key.isKeyCode(juce::KeyPress::tabKey) && !isParentOf(getCurrentlyFocusedComponent()))
        close_.grabKeyboardFocus(); // From the sheet itself, the next control would be one behind it.
    else
        return false;
    return true;
}

void layOutField(juce::Rectangle<int> area, juce::Component& label, juce::Component& control) {
    label.setBounds(area.removeFromTop(20));
    control.setBounds(area.withHeight(30));
}

} // namespace auricle::app
