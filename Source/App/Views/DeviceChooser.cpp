#include "App/Views/DeviceChooser.h"

namespace auricle::app {
namespace {

template <typename Item>
int indexOf(const std::vector<Item>& items, const Item& item) {
    return static_cast<int>(std::find(items.begin(), items.end(), item) - items.begin());
}

template <typename Item, typename Describe>
void offer(juce::ComboBox& box, const std::vector<Item>& items, int chosen, const Describe& describe) {
    box.clear(juce::dontSendNotification);
    for (const Item& item : items)
        box.addItem(describe(item), box.getNumItems() + 1);
    box.setSelectedItemIndex(chosen, juce::dontSendNotification);
    box.setEnabled(!items.empty());
}

} // namespace

DeviceChooser::DeviceChooser(Devices& devices) : devices_(devices) {
    add(driver_, "Driver",
        [this](DeviceChoice& choice, std::size_t i) { choice = {.driver = shown_.drivers[i]}; });
    add(rate_, "Sample rate",
        [this](DeviceChoice& choice, std::size_t i) { choice.sampleRate = shown_.sampleRates[i]; });
    add(block_, "Block",
        [this](DeviceChoice& choice, std::size_t i) { choice.blockFrames = shown_.blockSizes[i]; });
    addAndMakeVisible(rescan_);
    add(output_, "Output",
        [this](DeviceChoice& choice, std::size_t i) { choice.output = shown_.outputs[i]; });
    add(firstOutput_, "First output", [this](DeviceChoice& choice, std::size_t i) {
        (loudspeakers_ ? choice.firstLoudspeaker : choice.firstHeadphone) = static_cast<int>(i);
    });
    add(input_, "Input", [this](DeviceChoice& choice, std::size_t i) { choice.input = shown_.inputs[i]; });
    for (std::size_t ear = 0; ear < earCount; ++ear)
        add(ears_[ear], ear == leftEar ? "Left input" : "Right input",
            [ear](DeviceChoice& choice, std::size_t i) { choice.inputChannels[ear] = static_cast<int>(i); });
    rescan_.setTooltip("Finds devices and servers that have appeared since, and opens the device again");
    rescan_.onClick = [this] { devices_.rescan(); };
    showLoudspeakers(false);
}

void DeviceChooser::add(Field& field, const juce::String& name, const Change& change) {
    field.label.show(name);
    field.box.setTitle(name);
    field.box.setTextWhenNothingSelected("None");
    field.box.onChange = [this, &field, change] {
        if (const int index = field.box.getSelectedItemIndex(); index >= 0) {
            DeviceChoice choice = shown_.actual;
            change(choice, static_cast<std::size_t>(index));
            devices_.open(choice);
        }
        fill();
    };
    addAndMakeVisible(field.label);
    addAndMakeVisible(field.box);
}

void DeviceChooser::showLoudspeakers(bool loudspeakers) {
    loudspeakers_ = loudspeakers;
    firstOutput_.label.show(loudspeakers ? "Loudspeakers, from channel" : "Headphones, from channel");
    fill();
}

void DeviceChooser::refresh() {
    if (shown_ != devices_.state())
        fill();
}

void DeviceChooser::fill() {
    shown_ = devices_.state();
    const DeviceChoice& actual = shown_.actual;
    const auto asItIs = [](const std::string& name) { return name; };
    offer(driver_.box, shown_.drivers, indexOf(shown_.drivers, actual.driver), asItIs);
    offer(output_.box, shown_.outputs, indexOf(shown_.outputs, actual.output), asItIs);
    offer(input_.box, shown_.inputs, indexOf(shown_.inputs, actual.input), asItIs);
    offer(rate_.box, shown_.sampleRates, indexOf(shown_.sampleRates, actual.sampleRate), ui::kilohertzText);
    offer(block_.box, shown_.blockSizes, indexOf(shown_.blockSizes, actual.blockFrames),
          [](int frames) { return std::to_string(frames) + " samples"; });
    offer(firstOutput_.box, shown_.outputChannels,
          loudspeakers_ ? actual.firstLoudspeaker : actual.firstHeadphone, asItIs);
    for (std::size_t ear = 0; ear < earCount; ++ear)
        offer(ears_[ear].box, shown_.inputChannels, actual.inputChannels[ear], asItIs);
}

void DeviceChooser::resized() {
    constexpr int gap = 10;
    const int column = (getWidth() + gap) / 4;
    const auto cell = [column](int row, int first, int columns) {
        return juce::Rectangle(first * column, row * fieldHeight, columns * column - gap, fieldHeight);
    };
    for (const auto& [field, area] : {std::pair{&driver_, cell(0, 0, 1)},
                                      {&rate_, cell(0, 1, 1)},
                                      {&block_, cell(0, 2, 1)},
                                      {&output_, cell(1, 0, 2)},
                                      {&firstOutput_, cell(1, 2, 2)},
                                      {&input_, cell(2, 0, 2)},
                                      {&ears_[leftEar], cell(2, 2, 1)},
                                      {&ears_[rightEar], cell(2, 3, 1)}})
        layOutField(area, field->label, field->box);
    rescan_.setBounds(block_.box.getBounds().translated(column, 0));
}

} // namespace auricle::app
