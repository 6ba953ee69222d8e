// The bar under the editor: the sound and its playing, the live input, and the ways to export and measure.
#pragma once

#include "App/Views/SeekBar.h"

namespace auricle::app {

class Transport final : public juce::Component, public juce::FileDragAndDropTarget {
public:
    static constexpr int height = 78;

    explicit Transport(Audition& audition);

    std::function<void()> onMeasure;
    std::function<void()> onDevices;

    /// Repaints only what has changed.
    void refresh();

    /// Takes the app's shortcuts, wherever the focus is.
    bool takeKey(const juce::KeyPress& key);

    void openAndPlay(const juce::String& sound);

    void paint(juce::Graphics& g) override;
    void resized() override;
    bool isInterestedInFileDrag(const juce::StringArray& /*files*/) override { return true; }
    void fileDragEnter(const juce::StringArray& files, int x, int y) override;
    void fileDragExit(const juce::StringArray& files) override;
    void filesDropped(const juce::StringArray& files, int x, int y) override;

private:
    void showSoundMenu();
    void showExportMenu();
    void chooseSound();
    void chooseExport(Audition::Exported what);
    void refreshStatus();

    Audition& audition_;
    ui::Button play_{"Play", ui::Icon::play};
    ui::Button loop_{"Loop", ui::Icon::loop};
    ui::Button sound_{"Sound", ui::Icon::open};
    SeekBar seek_{audition_};
    ui::Caption time_{13.0f, juce::Justification::centred};
    juce::ToggleButton live_{"Live input"};
    ui::Button export_{"Export"};
    ui::Button measure_{"Measure"};
    ui::Button devices_{"Devices"};
    ui::Button cancel_{"Cancel the export", ui::Icon::close, ui::Button::Look::flat};
    ui::Caption notice_{12.5f};
    ui::Caption device_{12.5f, juce::Justification::centredRight};
    ui::FilePicker picker_;
    bool dropping_ = false;
};

/// "church" for a built-in, and "hall" for /rooms/hall.wav.
[[nodiscard]] juce::String shortNameOf(const std::string& name);

} // namespace auricle::app
