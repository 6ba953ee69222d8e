#include "Plugin/Tracker/Osc.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>

namespace auricle::plugin {
namespace {

using namespace std::string_view_literals;

constexpr auto bundleMark = "#bundle\0"sv;
constexpr std::size_t timeTagBytes = 8;

/// Takes a big-endian number from the front of `bytes`.
template <typename Bits>
std::optional<Bits> takeBits(std::string_view& bytes) {
    if (bytes.size() < sizeof(Bits))
        return std::nullopt;
    Bits bits = 0;
    for (const char byte : bytes.substr(0, sizeof(Bits)))
        bits = bits << 8U | static_cast<unsigned char>(byte);
    bytes.remove_prefix(sizeof(Bits));
    return bits;
}

template <typename Number, typename Bits>
std::optional<double> takeAs(std::string_view& bytes) {
    const std::optional<Bits> bits = takeBits<Bits>(bytes);
    return bits ? std::optional(static_cast<double>(std::bit_cast<Number>(*bits))) : std::nullopt;
}

std::optional<double> takeArgument(char type, std::string_view& bytes) {
    switch (type) {
    case 'f':
        return takeAs<float, std::uint32_t>(bytes);
    case 'i':
        return takeAs<std::int32_t, std::uint32_t>(bytes);
    case 'd':
        return takeAs<double, std::uint64_t>(bytes);
    default:
        return std::nullopt;
    }
}

/// A string ends in one to four zeros, which fill its last group of four bytes. Empty if it does not.
std::string_view takeString(std::string_view& bytes) {
    const std::string_view text = bytes.substr(0, bytes.find('\0'));
    const std::size_t padded = text.size() / 4 * 4 + 4;
    if (padded > bytes.size())
        return bytes = {};
    bytes.remove_prefix(padded);
    return text;
}

/// The angle about the vertical axis, from /yaw, /ypr or a quaternion (w, x, y, z).
std::optional<double> yawOf(std::string_view message) {
    std::string_view address = takeString(message);
    const std::string_view types = takeString(message);
    if (!types.starts_with(','))
        return std::nullopt;
    std::vector<double> values;
    for (const char type : types.substr(1)) {
        const std::optional<double> value = takeArgument(type, message);
        if (!value || !std::isfinite(*value))
            return std::nullopt;
        values.push_back(*value);
    }

    if (constexpr auto prefix = "/SceneRotator"sv; address.starts_with(prefix))
        address.remove_prefix(prefix.size());
    if ((address == "/yaw" && values.size() == 1) || (address == "/ypr" && values.size() == 3))
        return values[0];
    if ((address == "/quaternion" || address == "/quaternions" || address == "/quat") && values.size() == 4) {
        const double sine = 2.0 * (values[0] * values[3] + values[1] * values[2]);
        const double cosine =
            values[0] * values[0] + values[1] * values[1] - values[2] * values[2] - values[3] * values[3];
        if (std::isnormal(std::hypot(sine, cosine)))
            return std::atan2(sine, cosine) * 180.0 / std::numbers::pi;
    }
    return std::nullopt;
}

} // namespace

std::vector<double> yawsIn(std::string_view packet) {
    // Each element of a bundle has its size before it, and so do those of a bundle inside it. Dropping a
    // bundle's header therefore leaves a flat list, however deep they are nested.
    const auto dropHeader = [&packet] {
        const bool found =
            packet.starts_with(bundleMark) && packet.size() >= bundleMark.size() + timeTagBytes;
        packet.remove_prefix(found ? bundleMark.size() + timeTagBytes : 0);
        return found;
    };
    std::vector<double> yaws;
    const auto takeMessage = [&](std::size_t size) {
        if (const std::optional<double> yaw = yawOf(packet.substr(0, size)))
            yaws.push_back(*yaw);
        packet.remove_prefix(size);
    };

    if (!dropHeader())
        takeMessage(packet.size());
    while (const std::optional<std::uint32_t> size = takeBits<std::uint32_t>(packet)) {
        if (*size > packet.size())
            break;
        if (!dropHeader())
            takeMessage(*size);
    }
    return yaws;
}

} // namespace auricle::plugin
