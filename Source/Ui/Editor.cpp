#include "Ui/Editor.h"

namespace auricle::ui {

Editor::Editor(plugin::Processor& owner, const UserSettings& /*settings*/)
    : AudioProcessorEditor(owner), owner_(owner) {
    setLookAndFeel(&theme_.get());
    setSize(usualWidth, usualHeight);
}

Editor::~Editor() {
    setLookAndFeel(nullptr);
}

void Editor::filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) {
    for (const juce::String& file : files)
        if (!takeDroppedFile || !takeDroppedFile(juce::File(file)))
            owner_.loadRoom(file.toStdString());
}

void Editor::paint(juce::Graphics& g) {
    g.fillAll(colour::window);
}

} // namespace auricle::ui
