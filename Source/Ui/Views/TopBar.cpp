#include "Ui/Views/TopBar.h"

#include "Base/System/Path.h"
#include "Room/BuiltIn.h"

namespace auricle::ui {
namespace {

juce::String summaryOf(const Scene& scene) {
    if (const Recipe* recipe = findBuiltIn(scene.file->name()))
        return toJuce(recipe->description);
    const Room& room = scene.loaded.room;
    const bool ambisonic = scene.file->usesHead(scene.reading);
    return dotted({ambisonic ? "Ambisonic" : titleOf(nameOf(room.layout())), kilohertzText(room.sampleRate()),
                   timeText(room.seconds())});
}

} // namespace

TopBar::TopBar(Session& session, Comparison& comparison, Browser& browser, UserSettings settings)
    : session_(session), comparison_(comparison), browser_(browser), settings_(std::move(settings)) {
    setTitle("Toolbar");
    previous_.setTooltip("Previous room (Page Up or [ )");
    previous_.onClick = [this] { browser_.step(-1); };
    next_.setTooltip("Next room (Page Down or ] )");
    next_.onClick = [this] { browser_.step(1); };
    favourite_.setTooltip("Favourite (F)");
    favourite_.onClick = [this] { browser_.toggleFavourite(session_.roomName()); };
    sides_.onChange = [this] { comparison_.chooseSide(sides_.selected()); };
    match_.setTitle("Match loudness");
    match_.setTooltip("Keeps A and B equally loud: switching turns Normalize on, and moves Gain by the "
                      "difference that is left");
    match_.setMouseClickGrabsKeyboardFocus(false);
    match_.onClick = [this] { comparison_.setMatchesLoudness(match_.getToggleState()); };
    undo_.onClick = [this] { session_.undo(); };
    redo_.onClick = [this] { session_.redo(); };
    presets_.setButtonText("Presets");
    presets_.onClick = [this] { showPresets(); };
    addAll(*this, {&previous_, &next_, &favourite_, &title_, &summary_, &sides_, &match_, &undo_, &redo_,
                   &presets_, &meter_});
}

void TopBar::refresh(float elapsedSeconds) {
    const Status& status = session_.status();
    const std::string room = session_.roomName();
    const bool loading = !session_.loading().empty() || !status.scene;
    if (std::exchange(titled_, room) != room)
        showTitle();
    summary_.show(loading ? "Loading" : summaryOf(*status.scene), loading ? colour::accent : colour::dim);
    if (loading || loadingSeconds_)
        repaint(progressBounds());
    loadingSeconds_ = loading ? std::optional(loadingSeconds_.value_or(0.0f) + elapsedSeconds) : std::nullopt;

    favourite_.setToggleState(browser_.isFavourite(room), juce::dontSendNotification);
    favourite_.setIcon(favourite_.getToggleState() ? Icon::starred : Icon::star);
    sides_.select(comparison_.side());
    match_.setToggleState(comparison_.matchesLoudness(), juce::dontSendNotification);
    undo_.setEnabled(session_.canUndo());
    redo_.setEnabled(session_.canRedo());
    meter_.refresh(elapsedSeconds);
}

void TopBar::showTitle() {
    title_.show(elided(toJuce(entryFor(titled_).title), font(titleHeight), title_.getWidth()), colour::text);
    title_.setTooltip(toJuce(titled_));
}

void TopBar::showPresets() {
    // A menu can outlive the window.
    const auto whileOpen = [self = SafePointer(this)](const std::function<void()>& action) {
        return [self, action] {
            if (self != nullptr)
                action();
        };
    };
    juce::PopupMenu menu;
    menu.setLookAndFeel(&getLookAndFeel());
    const auto addPreset = [&](const juce::String& title, const std::string& name) {
        menu.addItem(title, whileOpen([this, name] { session_.loadPreset(name); }));
    };
    menu.addSectionHeader("Factory");
    for (const FactoryPreset& preset : factoryPresets())
        addPreset(titleOf(preset.name), std::string(preset.name));

    std::vector<std::string> own;
    session_.attempt([&] { own = settings_.read().all("preset"); });
    std::erase_if(own, [](const std::string& file) { return !juce::File(toJuce(file)).existsAsFile(); });
    if (!own.empty())
        menu.addSectionHeader("Yours");
    for (const std::string& file : own)
        addPreset(toJuce(utf8Of(Utf8Path(file).native().stem())), file);

    menu.addSeparator();
    menu.addItem("Open...", whileOpen([this] {
                     picker_.ask(*this, FilePicker::Purpose::open, "Open a preset", "*.preset",
                                 [this](const std::string& file) { session_.loadPreset(file); });
                 }));
    menu.addItem("Save as...", whileOpen([this] {
                     picker_.ask(*this, FilePicker::Purpose::save, "Save a preset", "*.preset",
                                 [this](const std::string& file) { savePreset(file); });
                 }));
    menu.addItem("Reset all controls", whileOpen([this] { session_.resetControls(); }));
    menu.showMenuAsync(juce::PopupMenu::Options()
                           .withTargetComponent(presets_)
                           .withParentComponent(getParentComponent())
                           .withMinimumWidth(190)
                           .withStandardItemHeight(26));
}

void TopBar::savePreset(const std::string& file) {
    session_.attempt([&] {
        session_.processor().preset().save(file);
        settings_.add("preset", file);
    });
}

juce::Rectangle<int> TopBar::progressBounds() const {
    return {title_.getX(), getHeight() - 5, title_.getWidth(), 2};
}

void TopBar::paint(juce::Graphics& g) {
    drawLogo(g, getLocalBounds().withX(8).withWidth(28).toFloat());
    drawText(g, "Auricle", getLocalBounds().withTrimmedLeft(44).withWidth(120), font(23.0f, Weight::bold),
             colour::text);
    if (!loadingSeconds_)
        return;
    // How long a room will take is not known, so the bar only shows that work goes on.
    const auto track = progressBounds().toFloat();
    g.setColour(colour::raised);
    g.fillRect(track);
    const float along = std::fmod(0.25f + *loadingSeconds_, 1.25f) - 0.25f;
    g.setColour(colour::accent);
    g.fillRect(track.getProportion(juce::Rectangle(along, 0.0f, 0.25f, 1.0f)).getIntersection(track));
}

void TopBar::resized() {
    auto area = getLocalBounds().withTrimmedLeft(indent_);
    const auto place = [](Component& part, juce::Rectangle<int> slot, int width) {
        part.setBounds(slot.withSizeKeepingCentre(width, 28));
    };
    place(previous_, area.removeFromLeft(28), 28);
    place(next_, area.removeFromLeft(36), 28);
    place(favourite_, area.removeFromLeft(28), 28);
    meter_.setBounds(area.removeFromRight(getWidth() / 8));
    place(presets_, area.removeFromRight(108), 88);
    place(redo_, area.removeFromRight(28), 28);
    place(undo_, area.removeFromRight(28), 28);
    place(match_, area.removeFromRight(88), 76);
    place(sides_, area.removeFromRight(64), 64);
    area = area.withSizeKeepingCentre(area.getWidth() - 16, 38);
    title_.setBounds(area.removeFromTop(22));
    summary_.setBounds(area);
    showTitle();
}

} // namespace auricle::ui
