// Reads gain curves from a GraphicEQ line, and from the CSV files of AutoEq.
//
//     const GainCurve curve = readGraphicEq("20 0; 1000 -3,5; 20000 0");
//
// The text is in lower case, with plain spaces. Errors are thrown as Error, without the line's place.
#pragma once

#include "Reverb/Headphones/GainCurve.h"

#include <optional>
#include <string_view>

namespace auricle {

/// The points in the order written, if there are any.
[[nodiscard]] std::vector<GainPoint> readGraphicEq(std::string_view text);

/// The columns `frequency` and `equalization` of a table with commas, semicolons or tabs.
class AutoEqTable {
public:
    /// Nothing unless `line` is a header with a frequency column. Throws if it has no equalization column.
    [[nodiscard]] static std::optional<AutoEqTable> fromHeader(std::string_view line);

    /// Nothing for a row without a gain.
    [[nodiscard]] std::optional<GainPoint> readRow(std::string_view line) const;

private:
    char separator_ = ',';
    std::size_t columns_ = 0;
    std::size_t hzColumn_ = 0;
    std::size_t gainColumn_ = 0;
};

} // namespace auricle
