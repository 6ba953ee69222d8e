#include "Ui/Widgets.h"

#include <juce_audio_basics/juce_audio_basics.h>

namespace auricle::ui {
namespace {

/// SVG path data on a grid of 16.
const char* outlineOf(Icon icon) {
    switch (icon) {
    case Icon::previous:
        return "M10 3.5L5.5 8L10 12.5";
    case Icon::next:
        return "M6 3.5L10.5 8L6 12.5";
    case Icon::open:
        return "M3.5 6L8 10.5L12.5 6";
    case Icon::undo:
        return "M5.5 3L2.5 6L5.5 9M2.5 6H10C14.7 6 14.7 13 10 13H6";
    case Icon::redo:
        return "M10.5 3L13.5 6L10.5 9M13.5 6H6C1.3 6 1.3 13 6 13H10";
    case Icon::star:
    case Icon::starred:
        return "M8 2L9.9 5.9L14.1 6.5L11 9.5L11.8 13.7L8 11.7L4.2 13.7L5 9.5L1.9 6.5L6.1 5.9Z";
    case Icon::folder:
        return "M1.5 3H6L7.5 5H14.5V13H1.5Z";
    case Icon::file:
        return "M3.5 2H9L12.5 5.5V14H3.5ZM9 2V5.5H12.5";
    case Icon::close:
        return "M4 4L12 12M12 4L4 12";
    case Icon::search:
        return "M2.5 7C2.5 1 11.5 1 11.5 7C11.5 13 2.5 13 2.5 7ZM10.5 10.5L14 14";
    case Icon::warning:
        return "M8 2L14.5 13.5H1.5ZM8 6.5V9M8 11.2V11.4";
    case Icon::play:
        return "M5 3L13 8L5 13Z";
    case Icon::pause:
        return "M4.5 3.5H6V12.5H4.5ZM10 3.5H11.5V12.5H10Z";
    case Icon::loop:
        return "M2.5 8V7Q2.5 4.5 5 4.5H13M11 2.5L13 4.5L11 6.5M13.5 8V9Q13.5 11.5 11 11.5H3M5 9.5L3 11.5L5 "
               "13.5";
    case Icon::none:
        break;
    }
    return "";
}

} // namespace

void drawIcon(juce::Graphics& g, Icon icon, juce::Rectangle<float> area, juce::Colour ink) {
    const float scale = std::min(area.getWidth(), area.getHeight()) / 16.0f;
    juce::Path path = juce::Drawable::parseSVGPath(outlineOf(icon));
    path.applyTransform(
        juce::AffineTransform::translation(-8.0f, -8.0f).scaled(scale).translated(area.getCentre()));
    g.setColour(ink);
    if (icon == Icon::starred || icon == Icon::play || icon == Icon::pause)
        g.fillPath(path);
    g.strokePath(path, {1.4f * scale, juce::PathStrokeType::curved, juce::PathStrokeType::rounded});
}

Button::Button(const juce::String& name, Icon icon, Look look)
    : juce::Button(name), icon_(icon), look_(look) {
    setTitle(name);
    setMouseClickGrabsKeyboardFocus(false);
    if (icon != Icon::none) {
        setButtonText({});
        setTooltip(name);
    }
}

void Button::setIcon(Icon icon) {
    if (std::exchange(icon_, icon) != icon)
        repaint();
}

void Button::paintButton(juce::Graphics& g, bool over, bool down) {
    const bool on = getToggleState();
    if (look_ == Look::raised || over || (on && icon_ == Icon::none))
        getLookAndFeel().drawButtonBackground(g, *this, colour::raised, over, down);
    else
        drawFocus(g, *this);

    const juce::Colour resting = look_ == Look::raised || over ? colour::text : colour::dim;
    const juce::Colour ink = (on ? colour::accent : resting).withAlpha(isEnabled() ? 1.0f : 0.3f);
    const juce::Font type = font(13.5f);
    const int iconWidth = icon_ == Icon::none ? 0 : 16;
    const int textWidth = type.getStringWidth(getButtonText());
    const int gap = iconWidth > 0 && textWidth > 0 ? 6 : 0;
    auto area = getLocalBounds().withSizeKeepingCentre(std::min(iconWidth + gap + textWidth, getWidth() - 4),
                                                       getHeight());
    drawIcon(g, icon_, area.removeFromLeft(iconWidth).toFloat(), ink);
    drawText(g, getButtonText(), area.withTrimmedLeft(gap).withTrimmedRight(-2), type, ink);
}

Segments::Segments(const juce::String& name, const juce::StringArray& choices, const juce::String& tip) {
    setTitle(name);
    for (const juce::String& choice : choices) {
        const int index = buttons_.size();
        Button* button = buttons_.add(std::make_unique<Button>(choice, Icon::none, Button::Look::flat));
        button->setTooltip(tip);
        button->setToggleable(true);
        button->onClick = [this, index] {
            if (index == selected_)
                return;
            select(index);
            if (onChange)
                onChange();
        };
        addAndMakeVisible(button);
    }
    select(0);
}

void Segments::select(int index) {
    selected_ = index;
    for (int i = 0; i < buttons_.size(); ++i)
        buttons_[i]->setToggleState(i == index, juce::dontSendNotification);
}

void Segments::paint(juce::Graphics& g) {
    g.setColour(colour::well);
    g.fillRoundedRectangle(getLocalBounds().toFloat(), 6.0f);
}

void Segments::resized() {
    const auto weightOf = [](const Button* button) { return button->getButtonText().length() + 3; };
    int weight = 0;
    for (const Button* button : buttons_)
        weight += weightOf(button);
    auto area = getLocalBounds().reduced(2);
    for (Button* button : buttons_) {
        button->setBounds(area.removeFromLeft(area.getWidth() * weightOf(button) / std::max(weight, 1)));
        weight -= weightOf(button);
    }
}

Caption::Caption(float height, juce::Justification where) : height_(height), where_(where) {}

void Caption::show(const juce::String& text, juce::Colour ink) {
    if (text == getTitle() && ink == ink_)
        return;
    setTitle(text);
    ink_ = ink;
    repaint();
}

void Caption::paint(juce::Graphics& g) {
    drawParagraph(g, getTitle(), getLocalBounds(), font(height_), ink_, where_);
}

std::unique_ptr<juce::AccessibilityHandler> Caption::createAccessibilityHandler() {
    return std::make_unique<juce::AccessibilityHandler>(*this, juce::AccessibilityRole::staticText);
}

Meter::Meter() : juce::Button("Clip light") {
    setTitle(getName());
    setTooltip("Peak level at each ear, from -60 to 0 dBFS. The light stays on after a peak over 0 dBFS; "
               "click to clear it.");
    setToggleable(true);
    setMouseClickGrabsKeyboardFocus(false);
    onClick = [this] { setToggleState(false, juce::dontSendNotification); };
}

void Meter::update(std::array<float, 2> peaks, float seconds) {
    constexpr float fallDbPerSecond = 30.0f;
    for (std::size_t ear = 0; ear < peaks.size(); ++ear) {
        if (peaks[ear] > 1.0f)
            setToggleState(true, juce::dontSendNotification);
        const float level = std::clamp(
            std::max(juce::Decibels::gainToDecibels(peaks[ear]), levelsDb_[ear] - fallDbPerSecond * seconds),
            floorDb, 0.0f);
        if (std::lround(2.0f * level) != std::lround(2.0f * std::exchange(levelsDb_[ear], level)))
            repaint();
    }
}

void Meter::paintButton(juce::Graphics& g, bool /*over*/, bool /*down*/) {
    auto area = getLocalBounds().withSizeKeepingCentre(getWidth() - 6, 22);
    const auto light = area.removeFromRight(32).withSizeKeepingCentre(32, 16);
    g.setColour(getToggleState() ? colour::danger : colour::panel);
    g.fillRoundedRectangle(light.toFloat(), 4.0f);
    drawText(g, "CLIP", light, font(10.5f, Weight::bold), getToggleState() ? colour::window : colour::faint,
             juce::Justification::centred);

    area.removeFromRight(6);
    for (std::size_t ear = 0; ear < levelsDb_.size(); ++ear) {
        auto row = area.removeFromTop(11);
        drawText(g, ear == 0 ? "L" : "R", row.removeFromLeft(12), font(10.5f), colour::faint);
        const auto bar = row.toFloat().reduced(0.0f, 3.0f);
        g.setColour(colour::raised);
        g.fillRect(bar);
        juce::ColourGradient scale(colour::good, bar.getTopLeft(), colour::accent, bar.getTopRight(), false);
        scale.addColour(0.7, colour::good);
        g.setGradientFill(scale);
        g.fillRect(bar.withWidth(bar.getWidth() * (1.0f - levelsDb_[ear] / floorDb)));
        g.setColour(colour::window);
        for (const float along : {0.2f, 0.4f, 0.6f, 0.8f})
            g.fillRect(bar.withX(std::round(bar.getX() + along * bar.getWidth())).withWidth(1.0f));
    }
    drawFocus(g, *this);
}

} // namespace auricle::ui
