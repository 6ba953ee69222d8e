// Reads what follows the colon of a Filter or Preamp line, in the spellings of Equalizer APO and REW.
//
//     const FilterLine line = readFilterLine("on pk fc 3.000 hz gain -6,0 db q 1,500", {});
//
// The text is in lower case, with plain spaces. Errors are thrown as Error, without the line's place.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace auricle {

struct FilterBand {
    enum class Type {
        peak,
        lowShelf,
        highShelf,
        lowPass,
        highPass,
        bandPass,
        notch,
        allPass,
        firstOrderLowPass,
        firstOrderHighPass
    };

    Type type = Type::peak;
    double hz = 0.0;
    double gainDb = 0.0;
    double q = 0.0;
    double octaves = 0.0; ///< If positive, the width in place of q.
};

/// What a point or a comma before the last three digits of a frequency means.
enum class ThreeDigits { thousands, decimals };

/// Thousands, as REW writes them, unless some Fc in a file's text would then be far above hearing.
[[nodiscard]] ThreeDigits threeDigitsIn(std::string_view text);

struct FilterLine {
    std::optional<FilterBand> band{}; ///< Absent for a filter that is off or empty.
    std::string doubt{};              ///< Empty, unless its frequency may have been meant otherwise.
};

[[nodiscard]] FilterLine readFilterLine(std::string_view text, ThreeDigits threeDigits);

[[nodiscard]] double readPreampDb(std::string_view text);

/// Removes the first word from `text`, and the spaces after it.
std::string_view takeWord(std::string_view& text);

} // namespace auricle
