#include "Room/Audio/Decoding/ChannelLabels.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace auricle {
namespace {

using enum Speaker;

struct Label {
    std::string_view name;
    Speaker speaker; ///< The nearest that there is. Only the centre keeps a sound on the median plane.
};

constexpr std::size_t maskBits = 18;

/// The first `maskBits` rows are the bits of a WAV file's mask, lowest first.
constexpr auto labelTable = std::to_array<Label>({
    {"FL", frontLeft},   {"FR", frontRight}, {"FC", centre},      {"LFE", lfe},      {"BL", backLeft},
    {"BR", backRight},   {"FLC", frontLeft},                 // Front left of centre
    {"FRC", frontRight},                                     // Front right of centre
    {"BC", centre},                                          // Back centre
    {"SL", sideLeft},    {"SR", sideRight},  {"TC", centre}, // Top centre
    {"TFL", frontLeft},  {"TFC", centre},    {"TFR", frontRight}, {"TBL", backLeft}, {"TBC", centre},
    {"TBR", backRight},  {"TSL", sideLeft},  {"TSR", sideRight},  {"WL", frontLeft}, // Wide left
    {"WR", frontRight},                                                              // Wide right
});

using Orders = std::array<std::string_view, 8>;

ChannelLabels orderOf(const Orders& orders, std::size_t channels) {
    return channels >= 1 && channels <= orders.size() ? labelsIn(orders[channels - 1]) : ChannelLabels{};
}

ChannelLabels wavOrder(std::size_t channels) {
    return orderOf({"FC", "FL FR", "FL FR FC", "FL FR BL BR", "FL FR FC BL BR", "FL FR FC LFE BL BR",
                    "FL FR FC LFE BC SL SR", "FL FR FC LFE BL BR SL SR"},
                   channels);
}

Speaker speakerOf(std::string_view name) {
    for (const Label& label : labelTable)
        if (label.name == name)
            return label.speaker;
    throw std::invalid_argument("there is no such channel label");
}

} // namespace

ChannelLabels labelsIn(std::string_view names) {
    ChannelLabels labels;
    while (!names.empty()) {
        labels.push_back(names.substr(0, names.find(' ')));
        names.remove_prefix(std::min(labels.back().size() + 1, names.size()));
    }
    return labels;
}

ChannelLabels labelsOfMask(std::uint64_t mask) {
    ChannelLabels labels;
    for (std::size_t bit = 0; bit < maskBits; ++bit)
        if ((mask >> bit & 1U) != 0)
            labels.push_back(labelTable[bit].name);
    return labels;
}

ChannelLabels vorbisOrder(std::size_t channels) {
    return orderOf({"FC", "FL FR", "FL FC FR", "FL FR BL BR", "FL FC FR BL BR", "FL FC FR BL BR LFE",
                    "FL FC FR SL SR BC LFE", "FL FC FR SL SR BL BR LFE"},
                   channels);
}

std::vector<Speaker> speakersOf(const ChannelLabels& labels, std::size_t channels) {
    // Many programs label a mono file "front left".
    ChannelLabels used = channels > 1 && labels.size() >= channels ? labels : wavOrder(channels);
    used.resize(std::min(used.size(), channels));
    std::vector<Speaker> speakers(used.size());
    std::transform(used.begin(), used.end(), speakers.begin(), speakerOf);
    return speakers;
}

} // namespace auricle
