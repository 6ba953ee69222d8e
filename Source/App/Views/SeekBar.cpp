#include "App/Views/SeekBar.h"

namespace auricle::app {
namespace {

namespace colour = ui::colour;

constexpr double stepSeconds = 5.0;

} // namespace

SeekBar::SeekBar(Audition& audition) : Slider(LinearBar, NoTextBox), audition_(audition) {
    setTitle("Position");
    setTooltip("Click or drag to seek. Home returns to the start.");
    setRange(0.0, 1.0);
    setScrollWheelEnabled(false);
    setWantsKeyboardFocus(true);
    setMouseClickGrabsKeyboardFocus(false);
    textFromValueFunction = [this](double share) {
        return ui::clockText(share * audition_.player().sound().seconds());
    };
}

int SeekBar::playedPixels() const {
    return juce::roundToInt(getValue() * getWidth());
}

void SeekBar::refresh() {
    const Player& player = audition_.player();
    const double share = player.seconds() / player.sound().seconds();
    if (juce::roundToInt(share * getWidth()) != playedPixels() && !isMouseButtonDown())
        setValue(share, juce::dontSendNotification);
    if (outline_ != audition_.outline()) {
        outline_ = audition_.outline();
        repaint();
    }
}

void SeekBar::valueChanged() {
    audition_.player().seek(getValue() * audition_.player().sound().seconds());
}

bool SeekBar::keyPressed(const juce::KeyPress& key) {
    if (key != juce::KeyPress::leftKey && key != juce::KeyPress::rightKey)
        return false;
    Player& player = audition_.player();
    const double step = std::min(stepSeconds, player.sound().seconds() / 10.0);
    player.seek(player.seconds() + (key == juce::KeyPress::leftKey ? -step : step));
    return true;
}

void SeekBar::paint(juce::Graphics& g) {
    g.setColour(colour::well);
    g.fillRoundedRectangle(getLocalBounds().toFloat(), 5.0f);
    const int played = playedPixels();
    const float loudest = outline_.empty() ? 0.0f : *std::max_element(outline_.begin(), outline_.end());
    const auto binAt = [this](int x) { return outline_.begin() + x * std::ssize(outline_) / getWidth(); };
    for (int x = 0; x + 3 <= getWidth(); x += 3) {
        const float peak = loudest > 0.0f
                               ? *std::max_element(binAt(x), std::max(binAt(x + 3), binAt(x) + 1)) / loudest
                               : 0.0f;
        const int reach =
            std::max(1, juce::roundToInt(std::sqrt(peak) * static_cast<float>(getHeight() - 8) / 2.0f));
        g.setColour(x < played ? colour::accent : colour::faint);
        g.fillRect(x + 1, getHeight() / 2 - reach, 2, 2 * reach);
    }
    g.setColour(colour::text);
    g.fillRect(std::min(played, getWidth() - 1), 2, 1, getHeight() - 4);
    ui::drawFocus(g, *this);
}

} // namespace auricle::app
