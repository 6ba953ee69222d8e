#include "Room/Ambisonic/SoundField.h"

#include "Base/Assert.h"
#include "Base/Text.h"

#include <algorithm>
#include <cmath>

namespace auricle::ambisonic {
namespace {

struct FumaChannel {
    char letter;
    std::size_t acn;
    double sn3dPower; ///< The square of the gain that gives it SN3D weights.
};

// clang-format off
constexpr auto fumaChannels = std::to_array<FumaChannel>({
    {'W', 0, 2.0}, {'X', 3, 1.0}, {'Y', 1, 1.0}, {'Z', 2, 1.0},
    {'R', 6, 1.0}, {'S', 7, 0.75}, {'T', 5, 0.75}, {'U', 8, 0.75}, {'V', 4, 0.75},
    {'K', 12, 1.0}, {'L', 13, 32.0 / 45.0}, {'M', 11, 32.0 / 45.0}, {'N', 14, 5.0 / 9.0}, {'O', 10, 5.0 / 9.0},
    {'P', 15, 0.625}, {'Q', 9, 0.625}});
// clang-format on

/// In FuMa the number of channels tells which they are. Empty for a number that it does not have.
std::string_view fumaLetters(std::size_t channels) noexcept {
    for (const std::string_view letters : {"WXY", "WXYZ", "WXYUV", "WXYZUV", "WXYUVPQ", "WXYZUVPQ",
                                           "WXYZRSTUV", "WXYZRSTUVPQ", "WXYZRSTUVKLMNOPQ"})
        if (letters.size() == channels)
            return letters;
    return {};
}

/// An offset is a step at each end, which the decoder would turn into a click. This is the median of the last
/// quarter, where that stands clear of the scatter around it, and otherwise 0.
float offsetOf(std::span<const float> samples) {
    constexpr std::size_t count = 400;
    const std::size_t stride = samples.size() / 4 / count;
    if (stride == 0)
        return 0.0f;
    std::array<float, count> some{};
    for (std::size_t i = 0; i < count; ++i)
        some[i] = samples[samples.size() - 1 - i * stride];
    std::ranges::sort(some);
    const float median = some[count / 2];
    return std::abs(median) > some[3 * count / 4] - some[count / 4] ? median : 0.0f;
}

} // namespace

std::string titleOf(Ambisonics convention) {
    return convention == Ambisonics::fuma ? "FuMa" : convention == Ambisonics::ambix ? "AmbiX" : "N3D";
}

std::string settingFor(Ambisonics choice) {
    return "ambisonics=" + (choice == Ambisonics::off ? "off" : lowerCase(titleOf(choice)));
}

bool fits(Ambisonics convention, std::size_t channels) noexcept {
    if (convention == Ambisonics::fuma)
        return !fumaLetters(channels).empty();
    return (convention == Ambisonics::ambix || convention == Ambisonics::n3d) && channels > 1 &&
           channels <= harmonicCount && orderOf(channels) > orderOf(channels - 1);
}

void Component::read(std::size_t start, std::span<float> to) const noexcept {
    const std::span<const float> rest = samples.subspan(std::min(start, samples.size()));
    const std::span<const float> held = rest.first(std::min(to.size(), rest.size()));
    const auto end =
        std::transform(held.begin(), held.end(), to.begin(), [&](float x) { return gain * (x - offset); });
    std::fill(end, to.end(), 0.0f);
}

SoundField::SoundField(const RecordedChannels& recorded, Ambisonics convention)
    : sampleRate(recorded.sampleRate) {
    const std::size_t count = recorded.channels.size();
    AURICLE_ASSERT(fits(convention, count));
    for (std::size_t channel = 0; channel < count; ++channel) {
        std::size_t acn = channel;
        double power = 1.0;
        if (convention == Ambisonics::fuma) {
            const FumaChannel& known =
                *std::ranges::find(fumaChannels, fumaLetters(count)[channel], &FumaChannel::letter);
            acn = known.acn;
            power = known.sn3dPower;
        }
        if (convention != Ambisonics::n3d)
            power *= static_cast<double>(2 * orderOf(acn) + 1);
        components.push_back({acn, static_cast<float>(std::sqrt(power)), recorded.channels[channel],
                              offsetOf(recorded.channels[channel])});
        frames = std::max(frames, recorded.channels[channel].size());
        order = std::max(order, orderOf(acn));
    }
}

std::optional<std::size_t> SoundField::channelOf(std::size_t acn) const noexcept {
    const auto found = std::ranges::find(components, acn, &Component::acn);
    if (found == components.end())
        return std::nullopt;
    return static_cast<std::size_t>(found - components.begin());
}

} // namespace auricle::ambisonic
