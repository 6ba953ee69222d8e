#include "Ui/Cards.h"

#include "Room/Error.h"

namespace auricle::ui {
namespace {

void drawFloating(juce::Graphics& g, juce::Rectangle<int> area, juce::Colour fill, juce::Colour edge) {
    g.setColour(fill);
    g.fillRoundedRectangle(area.toFloat(), 8.0f);
    g.setColour(edge);
    g.drawRoundedRectangle(area.toFloat().reduced(0.5f), 8.0f, 1.0f);
}

/// Allows for the ragged ends of lines.
int linesFor(const juce::String& text, float fontHeight, int width) {
    return 1 + font(fontHeight).getStringWidth(text) * 5 / 4 / std::max(width, 1);
}

std::uint16_t portFrom(const juce::String& text) {
    const int port =
        text.trim().containsOnly("0123456789") && text.trim().length() <= 5 ? text.getIntValue() : 0;
    if (port < 1 || port > 65535)
        throw Error("The tracker's port must be a number from 1 to 65535, not '" + text.toStdString() + "'");
    return static_cast<std::uint16_t>(port);
}

} // namespace

TrackerCard::TrackerCard(Session& session) : session_(session) {
    setTitle("Head tracker");
    enabled_.setTooltip("Listen for OSC messages: /ypr, /yaw or /quaternion");
    fromNetwork_.setTooltip(
        "Also listen on the network, as a phone needs. Anyone on it can then turn the head.");
    invert_.setTooltip("For trackers that count a turn to the right as positive");
    recentre_.setTooltip("Makes the way that you are facing straight ahead (C)");
    port_.setTitle("UDP port");
    port_.setFont(font(14.0f));
    port_.setJustification(juce::Justification::centred);
    port_.setIndents(0, 0);
    port_.setSelectAllWhenFocused(true);
    port_.onFocusLost = port_.onReturnKey = [this] { configure(); };
    for (juce::ToggleButton* button : {&enabled_, &fromNetwork_, &invert_}) {
        button->setTitle(button->getButtonText());
        button->onClick = [this] { configure(); };
    }
    recentre_.onClick = [this] {
        session_.processor().tracker().recentre();
        session_.processor().markChanged();
    };
    close_.onClick = [this] { setVisible(false); };
    for (Component* part : std::initializer_list<Component*>{&enabled_, &port_, &fromNetwork_, &invert_,
                                                             &recentre_, &close_, &status_})
        addAndMakeVisible(part);
}

void TrackerCard::configure() {
    plugin::HeadTracker& tracker = session_.processor().tracker();
    plugin::TrackerSettings settings = tracker.settings();
    settings.enabled = enabled_.getToggleState();
    settings.fromNetwork = fromNetwork_.getToggleState();
    settings.invert = invert_.getToggleState();
    session_.attempt([&] { settings.port = portFrom(port_.getText()); });
    port_.setText(juce::String(settings.port), false);
    if (settings != tracker.settings())
        session_.processor().markChanged();
    tracker.configure(settings);
}

void TrackerCard::refresh() {
    const plugin::HeadTracker& tracker = session_.processor().tracker();
    if (const plugin::TrackerSettings settings = tracker.settings(); shown_ != settings) {
        shown_ = settings;
        enabled_.setToggleState(settings.enabled, juce::dontSendNotification);
        fromNetwork_.setToggleState(settings.fromNetwork, juce::dontSendNotification);
        invert_.setToggleState(settings.invert, juce::dontSendNotification);
        port_.setText(juce::String(settings.port), false);
    }

    const plugin::HeadTracker::Status status = tracker.status();
    const std::array lights{colour::faint, colour::danger, colour::accent, colour::good};
    light_ = lights[static_cast<std::size_t>(status.state)];
    recentre_.setEnabled(status.state == plugin::HeadTracker::Status::State::receiving);
    juce::String text = toJuce(status.message);
    if (const std::string_view why = session_.whyDisabled(Id::yaw); !why.empty())
        text << ". The head cannot turn: " << toJuce(why).toLowerCase() << ".";
    status_.show(text, light_ == colour::faint ? colour::dim : light_);
    status_.setTooltip(text);
}

void TrackerCard::paint(juce::Graphics& g) {
    drawFloating(g, getLocalBounds(), colour::panel, colour::line);
    drawHeading(g, getTitle(), {12, 2, 160, headingHeight});
    drawText(g, "OSC on UDP port", port_.getBounds().withX(12).withRight(port_.getX()), font(13.5f),
             colour::dim);
}

void TrackerCard::resized() {
    close_.setBounds(getWidth() - 30, 4, 24, 24);
    auto area = getLocalBounds().reduced(9, 2).withTrimmedTop(headingHeight);
    const int rowHeight = std::min(area.getHeight() / 6, 30);
    enabled_.setBounds(area.removeFromTop(rowHeight));
    port_.setBounds(area.removeFromTop(rowHeight).removeFromRight(82).reduced(3, 1));
    fromNetwork_.setBounds(area.removeFromTop(rowHeight));
    auto row = area.removeFromTop(rowHeight);
    recentre_.setBounds(row.removeFromRight(82).reduced(3, 1));
    invert_.setBounds(row);
    status_.setBounds(area.reduced(3, 1));
}

ReadingCard::ReadingCard(Session& session) : session_(session) {
    setTitle("How the room was read");
    const Parameter& row = parameter(Id::layout);
    for (const std::string_view choice : row.choices)
        layout_.addItem(capitalised(toJuce(choice).replaceCharacter('-', ' ')), layout_.getNumItems() + 1);
    layout_.setTitle(toJuce(row.name));
    layout_.setTooltip(toJuce(row.help));
    layout_.setMouseClickGrabsKeyboardFocus(false);
    layout_.onChange = [this] { session_.set(Id::layout, layout_.getSelectedItemIndex()); };
    for (Component* part : std::initializer_list<Component*>{&layout_, &description_, &swapEars_, &mirror_})
        addAndMakeVisible(part);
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
    text << sentence(scene->loaded.description);
    description_.show(text.trim(), scene->loaded.warnings.empty() ? colour::dim : colour::accent);
    description_.setTooltip(text);
}

int ReadingCard::heightFor(int width) const {
    return 70 + 15 * std::clamp(linesFor(description_.getTitle(), 13.0f, width - 24), 3, 10);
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

ErrorCard::ErrorCard(Session& session) : session_(session) {
    setTitle("Error");
    dismiss_.onClick = [this] { session_.dismissError(); };
    addAndMakeVisible(message_);
    addAndMakeVisible(dismiss_);
}

void ErrorCard::refresh() {
    const juce::String text = toJuce(session_.error());
    if (text == getDescription())
        return;
    setDescription(text);
    message_.show(text, colour::text);
    message_.setTooltip(text);
    fit();
    setVisible(text.isNotEmpty());
    if (isShowing())
        juce::AccessibilityHandler::postAnnouncement(text,
                                                     juce::AccessibilityHandler::AnnouncementPriority::high);
}

void ErrorCard::placeIn(juce::Rectangle<int> area) {
    area_ = area;
    fit();
}

void ErrorCard::fit() {
    const int lines = linesFor(getDescription(), 14.0f, area_.getWidth() - 78);
    setBounds(area_.withTop(std::max(area_.getY(), area_.getBottom() - 24 - 16 * lines)));
}

void ErrorCard::paint(juce::Graphics& g) {
    drawFloating(g, getLocalBounds(), colour::panel.interpolatedWith(colour::danger, 0.14f),
                 colour::danger.withAlpha(0.7f));
    drawIcon(g, Icon::warning, getLocalBounds().removeFromLeft(42).toFloat().reduced(12.0f, 0.0f),
             colour::danger);
}

void ErrorCard::resized() {
    auto area = getLocalBounds().withTrimmedLeft(42);
    dismiss_.setBounds(area.removeFromRight(36).withSizeKeepingCentre(24, 24));
    message_.setBounds(area.reduced(0, 4));
}

} // namespace auricle::ui
