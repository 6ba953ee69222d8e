// The built LV2 in the least of hosts, which makes LV2's calls itself.
#pragma once

#include "Room/Fixtures.h"

#include <array>
#include <optional>

#include <juce_core/juce_core.h>
#include <lv2/core/lv2.h>
#include <lv2/urid/urid.h>

namespace auricle::test {

class Lv2Host {
public:
    /// Activated at 48 kHz. Throws if the plugin cannot be made.
    Lv2Host();
    ~Lv2Host();
    Lv2Host(const Lv2Host&) = delete;
    Lv2Host& operator=(const Lv2Host&) = delete;

    void reactivate();

    /// Sends a parameter's value with the next block.
    void set(const std::string& id, float value);

    /// Takes and gives two channels.
    [[nodiscard]] Channels process(Channels audio);

    /// The plugin's own bytes.
    void restore(const std::string& state);
    /// What a host does for one of the presets in the manifest.
    void restoreProgram(std::int32_t index);

    float enabled = 1.0f;

private:
    static constexpr std::int32_t blockFrames = 256;

    LV2_URID uridOf(const std::string& uri);
    void restoreProperty(const std::string& key, const char* type, std::string_view value);

    juce::DynamicLibrary library_;
    const LV2_Descriptor* descriptor_ = nullptr;
    LV2_Handle handle_ = nullptr;
    std::vector<std::string> uris_;
    LV2_URID_Map map_;
    std::optional<std::pair<LV2_URID, float>> pending_;
    float latency_ = 0.0f;
    float freewheeling_ = 1.0f;
};

} // namespace auricle::test
