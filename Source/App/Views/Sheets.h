// Cards that lie over the window, and the device chooser that two of them share.
#pragma once

#include "App/Devices.h"
#include "Ui/Widgets.h"

namespace auricle::app {

/// Dims what is behind it, and has a title and a way to close it.
class Sheet : public juce::Component {
public:
    /// The owner deletes the sheet, but not during this call.
    std::function<void()> onClose;

    /// Called with each frame. Repaints only what has changed.
    virtual void refresh() = 0;

    void paint(juce::Graphics& g) override;
    void resized() override;
    bool keyPressed(const juce::KeyPress& key) override;

protected:
    Sheet(const juce::String& title, int cardWidth, int cardHeight);

    /// The card below its title.
    [[nodiscard]] juce::Rectangle<int> body() const;

private:
    [[nodiscard]] juce::Rectangle<int> card() const;

    int cardWidth_;
    int cardHeight_;
    ui::Button close_{"Close", ui::Icon::close, ui::Button::Look::flat};
};

/// A control under its label.
void layOutField(juce::Rectangle<int> area, juce::Component& label, juce::Component& control);
inline constexpr int fieldHeight = 58;

class DeviceChooser final : public juce::Component {
public:
    static constexpr int height = 3 * fieldHeight;

    explicit DeviceChooser(Devices& devices);

    /// Whether the choice of outputs is that for the loudspeakers or for the headphones.
    void showLoudspeakers(bool loudspeakers);

    void refresh();
    void resized() override;

private:
    struct Field {
        ui::Caption label{12.5f};
        juce::ComboBox box;
    };
    using Change = std::function<void(DeviceChoice&, std::size_t index)>;

    void add(Field& field, const juce::String& name, const Change& change);
    void fill();

    Devices& devices_;
    DeviceState shown_;
    bool loudspeakers_ = false;
    Field driver_, rate_, block_, output_, firstOutput_, input_;
    std::array<Field, earCount> ears_;
    ui::Button rescan_{"Look again"};
};

class DeviceSheet final : public Sheet {
public:
    explicit DeviceSheet(Devices& devices);

    void refresh() override;
    void resized() override;

private:
    Devices& devices_;
    DeviceChooser chooser_{devices_};
    ui::Caption status_{13.5f};
};

} // namespace auricle::app
