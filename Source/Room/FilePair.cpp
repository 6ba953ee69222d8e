#include "Room/FilePair.h"

#include <array>
#include <string>
#include <string_view>

namespace auricle {
namespace {

bool isUpper(char letter) {
    return letter >= 'A' && letter <= 'Z';
}

bool isLower(char letter) {
    return letter >= 'a' && letter <= 'z';
}

/// Words end at anything but a letter, and where the case changes as in "HallLeft" or "IRLeft".
bool wordsPartAt(const std::string& name, std::size_t index) {
    if (index == 0 || index == name.size())
        return true;
    const char before = name[index - 1];
    const char after = name[index];
    if (isLower(after))
        return !isLower(before) && !isUpper(before);
    return !isUpper(after) || !isUpper(before) || isLower(name[index + 1]);
}

} // namespace

std::optional<Partner> findPartner(const std::filesystem::path& file) {
    using Sides = std::array<std::string_view, 2>;
    constexpr std::array<Sides, 7> words{{{"L", "R"},
                                          {"l", "r"},
                                          {"left", "right"},
                                          {"Left", "Right"},
                                          {"LEFT", "RIGHT"},
                                          {"FL", "FR"},
                                          {"fl", "fr"}}};

    const std::string name = file.filename().string();
    for (std::size_t at = name.size(); at-- > 0;)
        for (const Sides& sides : words)
            for (std::size_t side = 0; side < 2; ++side) {
                const std::string_view word = sides[side];
                if (name.compare(at, word.size(), word) != 0 || !wordsPartAt(name, at) ||
                    !wordsPartAt(name, at + word.size()))
                    continue;
                auto other = file.parent_path() / std::string(name).replace(at, word.size(), sides[1 - side]);
                if (std::error_code ignored; is_regular_file(other, ignored))
                    return Partner{std::move(other), side == 0};
            }
    return {};
}

} // namespace auricle
