// The window of the plugins, which the app embeds too.
//
//     Editor editor(processor);
//     editor.takeDroppedFile = [&](const juce::File& file) { return isSound(file) && player.open(file); };
//     window.addAndMakeVisible(editor);
#pragma once

#include "Plugin/Processor.h"
#include "Ui/Theme.h"
#include "Ui/UserSettings.h"

namespace auricle::ui {

/// For the message thread. It shows whatever the processor holds, whoever changed it, and anything given
/// to Reverb::report(). It is the only caller of Processor::takePeaks(), and brings its own tooltips.
class Editor final : public juce::AudioProcessorEditor, public juce::FileDragAndDropTarget {
public:
    static constexpr int smallestWidth = 1040;
    static constexpr int smallestHeight = 640;
    static constexpr int usualWidth = 1240;
    static constexpr int usualHeight = 760;
    static constexpr int largestWidth = 3200;
    static constexpr int largestHeight = 2000;

    explicit Editor(plugin::Processor& owner, const UserSettings& settings = UserSettings());
    ~Editor() override;

    /// Is offered each dropped file that would be opened as a room, unless it is dropped on the browser.
    /// Returns whether it took the file.
    std::function<bool(const juce::File&)> takeDroppedFile;

    bool isInterestedInFileDrag(const juce::StringArray&) override { return true; }
    void filesDropped(const juce::StringArray& files, int x, int y) override;
    void paint(juce::Graphics& g) override;

private:
    juce::SharedResourcePointer<Theme> theme_;
    plugin::Processor& owner_;
};

} // namespace auricle::ui
