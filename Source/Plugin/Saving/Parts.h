// The container of a saved state: tagged parts in a checked envelope. docs/formats.md describes it.
//
//     const std::string bytes = joinParts({{"notes", false, notes}});
//     for (const PartView& part : splitParts(openEnvelope(bytes).body)) ...
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace auricle::plugin {

inline constexpr std::uint32_t stateVersion = 2;

template <typename Text>
struct PartOf {
    Text tag;
    bool audible = true; ///< Whether a reader that skips it plays something else than was saved.
    Text bytes;

    bool operator==(const PartOf&) const = default;
};
using Part = PartOf<std::string>;
using PartView = PartOf<std::string_view>;

struct Envelope {
    std::uint32_t version = stateVersion;
    std::string_view body;
};

[[nodiscard]] std::string joinParts(const std::vector<PartView>& parts);

/// Both throw Error for bytes that are damaged or from a newer version, and point into them.
[[nodiscard]] Envelope openEnvelope(std::string_view bytes);
[[nodiscard]] std::vector<PartView> splitParts(std::string_view body);

} // namespace auricle::plugin
