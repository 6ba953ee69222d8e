#include "Ui/Views/ReadingCard.h"

#include "Reverb/Parameters/IdleControls.h"

namespace auricle::ui {

namespace {

/// As the field spells them.
juce::String spelled(std::string_view choice) {
    return choice == "fuma"    ? "FuMa"
           : choice == "ambix" ? "AmbiX"
           : choice == "n3d"   ? "N3D"
                               : titleOf(choice);
}

} // namespace

ReadingCard::Menu::Menu(Session& session, Id id) : session_(session), id_(id) {
    const Parameter& row = parameter(id);
    for (const std::string_view choice : row.choices)
        addItem(spelled(choice), getNumItems() + 1);
    setTitle(toJuce(row.name));
    setTooltip(toJuce(row.help));
    setMouseClickGrabsKeyboardFocus(false);
    onChange = [this] { session_.set(id_, getSelectedItemIndex()); };
}

void ReadingCard::Menu::refresh() {
    // The box reports a choice late, so it is set only when the parameter itself has moved.
    if (const auto choice = static_cast<int>(session_[id_]); std::exchange(shown_, choice) != choice)
        setSelectedItemIndex(choice, juce::dontSendNotification);
}

ReadingCard::ReadingCard(Session& session) : session_(session) {
    setTitle("How the room was read");
    addAll(*this, {&layout_, &ambisonics_, &description_, &swapEars_, &mirror_});
}

void ReadingCard::refresh() {
    layout_.refresh();
    ambisonics_.refresh();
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
    return 98 + 15 * std::clamp(linesNeeded(description_.getTitle(), font(13.0f), width - 24), 2, 10);
}

void ReadingCard::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    drawHeading(g, "Read as", layout_.getBounds().withX(12).withRight(layout_.getX()));
    drawHeading(g, "Ambisonics", ambisonics_.getBounds().withX(12).withRight(ambisonics_.getX()));
}

void ReadingCard::resized() {
    auto area = getLocalBounds().reduced(9, 8);
    layout_.setBounds(area.removeFromTop(24).removeFromRight(104));
    ambisonics_.setBounds(area.removeFromTop(28).withTrimmedTop(4).removeFromRight(104));
    auto switches = area.removeFromBottom(22);
    mirror_.setBounds(switches.removeFromRight(76));
    swapEars_.setBounds(switches);
    description_.setBounds(area.reduced(3, 0).withTrimmedTop(6));
}

} // namespace auricle::ui
