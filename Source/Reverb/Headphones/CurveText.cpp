#include "Reverb/Headphones/CurveText.h"

#include "Base/Errors.h"
#include "Base/TextFile.h"
#include "Reverb/Headphones/FilterLine.h"

#include <algorithm>

namespace auricle {
namespace {

/// A comma in it is decimal.
double numberIn(std::string_view word, const std::string& what, double lowest, double highest) {
    std::string plain(word);
    std::ranges::replace(plain, ',', '.');
    std::string_view rest = plain;
    const std::optional<double> value = takeNumber(rest);
    if (!value || !rest.empty() || *value < lowest || *value > highest)
        throw Error(what + " cannot be '" + quotable(word) + "'; it takes a number from " +
                    exactText(lowest) + " to " + exactText(highest));
    return *value;
}

GainPoint pointOf(std::string_view hz, std::string_view gainDb) {
    // 0 Hz has no logarithm.
    return {std::max(numberIn(hz, "a frequency", 0.0, 200000.0), 0.01),
            numberIn(gainDb, "a gain", -200.0, 60.0)};
}

/// Trimmed, and without the quotes that may shield a separator.
std::vector<std::string> cellsOf(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char letter : line) {
        if (letter == '"')
            quoted = !quoted;
        else if (letter == separator && !quoted)
            cells.emplace_back();
        else
            cells.back() += letter;
    }
    for (std::string& cell : cells)
        cell = std::string(trimmed(cell));
    return cells;
}

} // namespace

std::vector<GainPoint> readGraphicEq(std::string_view text) {
    // As in Equalizer APO, commas are decimal only where there is no decimal point.
    std::string spaced(text.substr(0, text.find('#')));
    const bool commasSeparate =
        spaced.find('.') != std::string::npos || spaced.find(", ") != std::string::npos;
    std::ranges::replace_if(
        spaced, [&](char letter) { return letter == ';' || (letter == ',' && commasSeparate); }, ' ');

    std::vector<GainPoint> points;
    for (std::string_view rest = trimmed(spaced); !rest.empty();) {
        const std::string_view hz = takeWord(rest);
        if (rest.empty())
            throw Error("GraphicEQ takes a gain after each frequency, as in '20 -3; 1000 0'");
        points.push_back(pointOf(hz, takeWord(rest)));
    }
    // Stray commas or lost gains would shift all later pairs.
    const auto groups = static_cast<std::size_t>(std::ranges::count(text.substr(0, text.find('#')), ';'));
    if (groups > 0 && points.size() > groups + 1)
        throw Error("GraphicEQ takes one frequency and one gain between semicolons, as in '20 -3; 1000 0'");
    return points;
}

std::optional<AutoEqTable> AutoEqTable::fromHeader(std::string_view line) {
    for (const char separator : {',', ';', '\t'}) {
        const std::vector<std::string> names = cellsOf(line, separator);
        const auto columnOf = [&](std::string_view name) {
            return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        };
        AutoEqTable table;
        table.separator_ = separator;
        table.columns_ = names.size();
        table.hzColumn_ = columnOf("frequency");
        table.gainColumn_ = columnOf("equalization");
        if (names.size() < 2 || table.hzColumn_ == names.size())
            continue;
        if (table.gainColumn_ == names.size())
            throw Error("this table has no equalization column, so it is a measurement or a target and not a "
                        "filter; use the CSV from AutoEq's results");
        return table;
    }
    return std::nullopt;
}

std::optional<GainPoint> AutoEqTable::readRow(std::string_view line) const {
    std::vector<std::string> cells = cellsOf(line, separator_);
    const auto isEmpty = [](const std::string& cell) { return cell.empty(); };
    if (std::ranges::all_of(cells, isEmpty))
        return std::nullopt;
    while (cells.size() > columns_ && cells.back().empty())
        cells.pop_back();
    if (cells.size() > columns_ || cells.size() <= std::max(hzColumn_, gainColumn_))
        throw Error("this row has " + counted(cells.size(), "cell") + " and the header has " +
                    std::to_string(columns_));
    if (cells[gainColumn_].empty() || cells[gainColumn_] == "nan")
        return std::nullopt;
    return pointOf(cells[hzColumn_], cells[gainColumn_]);
}

} // namespace auricle
