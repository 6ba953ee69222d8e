// Chooses the audio devices, and says how they are doing.
#pragma once

#include "App/Views/DeviceChooser.h"

namespace auricle::app {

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
