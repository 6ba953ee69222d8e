#include "Hosts/Lv2Host.h"

#include <cstdlib>

#include <lv2/atom/forge.h>
#include <lv2/buf-size/buf-size.h>
#include <lv2/options/options.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

namespace auricle::test {
namespace {

constexpr std::string_view prefix = "urn:auricle:reverb:";

/// The numbers of the ports, which hosts store.
enum Port : std::uint32_t { inLeft, inRight, outLeft, outRight, control, notify, latency, freewheel, enable };

} // namespace

Lv2Host::Lv2Host()
    : map_{this, [](void* host, const char* uri) { return static_cast<Lv2Host*>(host)->uridOf(uri); }} {
    setenv("DISPLAY", "none", 1);
    const std::string bundle = AURICLE_PLUGIN_DIR "/Auricle.lv2/";
    if (!library_.open(bundle + "libAuricle.so"))
        throw std::runtime_error("the LV2 did not load");
    descriptor_ = reinterpret_cast<LV2_Descriptor_Function>(library_.getFunction("lv2_descriptor"))(0);

    std::array<LV2_Options_Option, 2> options{{{LV2_OPTIONS_INSTANCE, 0, uridOf(LV2_BUF_SIZE__maxBlockLength),
                                                sizeof blockFrames, uridOf(LV2_ATOM__Int), &blockFrames}}};
    const std::array<LV2_Feature, 3> features{{{LV2_URID__map, &map_},
                                               {LV2_OPTIONS__options, options.data()},
                                               {LV2_BUF_SIZE__boundedBlockLength, nullptr}}};
    const std::array<const LV2_Feature*, 4> list{features.data(), &features[1], &features[2], nullptr};
    handle_ = descriptor_->instantiate(descriptor_, 48000.0, bundle.c_str(), list.data());
    if (handle_ == nullptr)
        throw std::runtime_error("the LV2 could not be made");
    descriptor_->connect_port(handle_, latency, &latency_);
    descriptor_->connect_port(handle_, freewheel, &freewheeling_);
    descriptor_->connect_port(handle_, enable, &enabled);
    descriptor_->activate(handle_);
}

Lv2Host::~Lv2Host() {
    descriptor_->deactivate(handle_);
    descriptor_->cleanup(handle_);
}

LV2_URID Lv2Host::uridOf(const std::string& uri) {
    if (std::ranges::find(uris_, uri) == uris_.end())
        uris_.push_back(uri);
    return static_cast<LV2_URID>(std::ranges::find(uris_, uri) - uris_.begin() + 1);
}

void Lv2Host::reactivate() {
    descriptor_->deactivate(handle_);
    descriptor_->activate(handle_);
}

void Lv2Host::set(const std::string& id, float value) {
    pending_ = {uridOf(std::string(prefix) + id), value};
}

Channels Lv2Host::process(Channels audio) {
    for (std::size_t at = 0; at < audio[0].size(); at += blockFrames) {
        alignas(8) std::array<std::uint8_t, 256> in{};
        LV2_Atom_Forge forge;
        lv2_atom_forge_init(&forge, &map_);
        lv2_atom_forge_set_buffer(&forge, in.data(), in.size());
        std::array<LV2_Atom_Forge_Frame, 2> frames{};
        lv2_atom_forge_sequence_head(&forge, frames.data(), 0);
        if (const auto change = std::exchange(pending_, std::nullopt)) {
            lv2_atom_forge_frame_time(&forge, 0);
            lv2_atom_forge_object(&forge, &frames[1], 0, uridOf(LV2_PATCH__Set));
            lv2_atom_forge_key(&forge, uridOf(LV2_PATCH__property));
            lv2_atom_forge_urid(&forge, change->first);
            lv2_atom_forge_key(&forge, uridOf(LV2_PATCH__value));
            lv2_atom_forge_float(&forge, change->second);
        }
        // An output's first field is the room that it has.
        std::vector<std::uint32_t> out(8192);
        out[0] = 16384;

        descriptor_->connect_port(handle_, control, in.data());
        descriptor_->connect_port(handle_, notify, out.data());
        for (const Port port : {inLeft, inRight, outLeft, outRight})
            descriptor_->connect_port(handle_, port, &audio[port % 2][at]);
        descriptor_->run(
            handle_, static_cast<std::uint32_t>(std::min<std::size_t>(blockFrames, audio[0].size() - at)));
    }
    return audio;
}

void Lv2Host::restoreProperty(const std::string& key, const char* type, std::string_view value) {
    struct Property {
        LV2_URID key;
        LV2_URID type;
        std::string_view value;
    } only{uridOf(std::string(prefix) + key), uridOf(type), value};
    const auto retrieve = [](void* given, std::uint32_t wanted, std::size_t* size, std::uint32_t* foundType,
                             std::uint32_t*) -> const void* {
        const auto& property = *static_cast<const Property*>(given);
        *size = property.value.size();
        *foundType = property.type;
        return wanted == property.key ? property.value.data() : nullptr;
    };
    static_cast<const LV2_State_Interface*>(descriptor_->extension_data(LV2_STATE__interface))
        ->restore(handle_, retrieve, &only, 0, nullptr);
}

void Lv2Host::restore(const std::string& state) {
    restoreProperty("StateString", LV2_ATOM__String,
                    juce::MemoryBlock(state.data(), state.size()).toBase64Encoding().toStdString());
}

void Lv2Host::restoreProgram(std::int32_t index) {
    restoreProperty("Program", LV2_ATOM__Int, {reinterpret_cast<const char*>(&index), sizeof index});
}

} // namespace auricle::test
