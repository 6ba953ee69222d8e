#include "App/Views/DeviceSheet.h"

namespace auricle::app {

DeviceSheet::DeviceSheet(Devices& devices) : Sheet("Devices", 660, 310), devices_(devices) {
    addAndMakeVisible(chooser_);
    addAndMakeVisible(status_);
}

void DeviceSheet::refresh() {
    chooser_.refresh();
    const DeviceState& state = devices_.state();
    if (state.problem.empty())
        status_.show("The input is opened only for live input and for measuring. Dropouts so far: " +
                     std::to_string(devices_.dropouts()) + ".");
    else if (state.running)
        status_.show(state.problem, ui::colour::accent);
    else
        status_.show(state.problem + " Start a sound server or connect a device, then choose Look again.",
                     ui::colour::danger);
}

void DeviceSheet::resized() {
    Sheet::resized();
    auto area = body();
    chooser_.setBounds(area.removeFromTop(DeviceChooser::height));
    status_.setBounds(area.withTrimmedTop(6));
}

} // namespace auricle::app
