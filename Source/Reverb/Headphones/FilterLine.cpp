#include "Reverb/Headphones/FilterLine.h"

#include "Base/Errors.h"
#include "Base/TextFile.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace auricle {
namespace {

using enum FilterBand::Type;

constexpr double largestGainDb = 60.0;
constexpr double butterworthQ = std::numbers::sqrt2 / 2.0;
constexpr std::string_view digits = "0123456789";
constexpr double highestAudibleHz = 24000.0;

std::size_t digitsAt(std::string_view text, std::size_t at) {
    return at >= text.size() ? 0 : std::min(text.find_first_not_of(digits, at), text.size()) - at;
}

/// A line's own text, but with every comma as a point, as Equalizer APO has it.
std::string withPoints(std::string_view text) {
    std::string result(text);
    std::ranges::replace(result, ',', '.');
    return result;
}

/// A number and, if it is there, its unit.
double takeValue(std::string_view& text, std::string_view what, double lowest, double highest,
                 double scale = 1.0) {
    const std::string_view written = text.substr(0, text.find(' '));
    std::optional<double> value = takeNumber(text);
    text = trimmed(text);
    if (value)
        *value *= text.starts_with("khz") ? 1000.0 : scale;
    if (text.starts_with("h z")) // As REW 5.01 writes it in a modal filter.
        text = trimmed(text.substr(3));
    else if (text.starts_with("hz") || text.starts_with("khz") || text.starts_with("db"))
        takeWord(text);
    if (!value || *value < lowest || *value > highest)
        throw Error(std::string(what) + " cannot be '" + quotable(written) + "'; it takes a number from " +
                    exactText(lowest) + " to " + exactText(highest));
    return *value;
}

/// Takes out a separator that can only stand for thousands: a space or an apostrophe, or the first of two.
std::string ungrouped(std::string_view text) {
    const std::size_t at = digitsAt(text, 0);
    for (const std::string_view separator : {" ", "'", "\u2019", "."})
        if (const std::size_t group = at + separator.size();
            at >= 1 && at <= 3 && text.substr(at).starts_with(separator) && digitsAt(text, group) == 3 &&
            (separator != "." || text.substr(group + 3).starts_with('.')))
            return std::string(text.substr(0, at)).append(text.substr(group));
    return std::string(text);
}

/// The value of a frequency such as "3.000 hz", with its three digits as decimals.
std::optional<double> withThreeDigits(std::string_view text) {
    const std::size_t point = digitsAt(text, 0);
    if (point == 0 || text.starts_with('0') || !text.substr(point).starts_with('.') ||
        digitsAt(text, point + 1) != 3)
        return std::nullopt;
    const std::string_view rest = trimmed(text.substr(point + 4));
    return rest.starts_with("khz") || rest.starts_with('e') || rest.starts_with('.') ? std::nullopt
                                                                                     : takeNumber(text);
}

double takeFrequency(std::string_view& text, ThreeDigits threeDigits, std::string& doubt) {
    const std::string plain = ungrouped(text);
    std::string_view rest = plain;
    const std::optional<double> small = plain == text ? withThreeDigits(plain) : std::nullopt;
    // No filter is meant for under 10 Hz, however the others are written.
    const bool thousands = small && (threeDigits == ThreeDigits::thousands || *small < 10.0);
    const double hz = takeValue(rest, "Fc", 1.0, 200000.0, thousands ? 1000.0 : 1.0);
    if (small && (thousands ? hz > highestAudibleHz : hz * 1000.0 <= highestAudibleHz))
        doubt = "Fc " + quotable(text.substr(0, text.find(' '))) + " was read as " + decimal(hz) +
                " Hz; write it without three digits after a point or a comma";
    text.remove_prefix(text.size() - rest.size());
    return thousands ? std::round(hz) : hz;
}

/// A shelf's steepness is its Q or its slope. Types without a C give the corner, not the middle.
void finishShelf(FilterBand& band, double slope, bool byCorner) {
    const double a = std::pow(10.0, band.gainDb / 40.0);
    const double spread = a + 1.0 / a;
    byCorner = byCorner && (band.q > 0.0 || slope > 0.0);
    if (band.q > 0.0)
        slope = 1.0 / ((1.0 / (band.q * band.q) - 2.0) / spread + 1.0);
    else if (slope <= 0.0)
        slope = 0.9;
    band.q = 1.0 / std::sqrt(spread * (1.0 / slope - 1.0) + 2.0);
    if (byCorner)
        band.hz *=
            std::pow(10.0, (band.type == lowShelf ? 1.0 : -1.0) * std::abs(band.gainDb) / 80.0 / slope);
}

/// REW spells some types as two words, such as "All pass" and "LS Q".
std::string_view takeType(std::string_view& text) {
    const std::string_view type = takeWord(text);
    std::string_view rest = text;
    const std::string_view second = takeWord(rest);
    if ((type == "all" && second == "pass") || (second == "q" && rest.starts_with("fc")))
        text = rest;
    return type;
}

} // namespace

std::string_view takeWord(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find(' '));
    text = trimmed(text.substr(word.size()));
    return word;
}

ThreeDigits threeDigitsIn(std::string_view text) {
    for (const Line& line : linesOf(text))
        if (const std::size_t fc = line.text.find(" fc ");
            fc != std::string_view::npos &&
            withThreeDigits(withPoints(trimmed(line.text.substr(fc + 4)))).value_or(0.0) * 1000.0 >
                2.0 * highestAudibleHz)
            return ThreeDigits::decimals;
    return ThreeDigits::thousands;
}

double readPreampDb(std::string_view text) {
    const std::string plain = withPoints(text);
    text = plain;
    return takeValue(text, "Preamp", -largestGainDb, largestGainDb);
}

FilterLine readFilterLine(std::string_view text, ThreeDigits threeDigits) {
    // clang-format off
    static const std::map<std::string_view, FilterBand::Type> types{
        {"pk", peak}, {"peq", peak}, {"modal", peak},
        {"ls", lowShelf}, {"lsq", lowShelf}, {"lsc", lowShelf},
        {"hs", highShelf}, {"hsq", highShelf}, {"hsc", highShelf},
        {"lp", lowPass}, {"lpq", lowPass}, {"lp1", firstOrderLowPass},
        {"hp", highPass}, {"hpq", highPass}, {"hp1", firstOrderHighPass},
        {"bp", bandPass}, {"no", notch}, {"notch", notch}, {"ap", allPass}, {"all", allPass}};
    // clang-format on

    const std::string plain = withPoints(text);
    text = plain;
    const std::string_view state = takeWord(text);
    const std::string_view type = takeType(text);
    if (state != "on" && state != "off")
        throw Error("a filter begins with ON or OFF");
    if (state == "off" || type == "none")
        return {};
    if (!types.contains(type))
        throw Error("filters of type '" + quotable(type) + "' are not supported");

    FilterBand band{types.at(type)};
    std::string doubt;
    const bool shelf = band.type == lowShelf || band.type == highShelf;
    const bool sloped = shelf && digitsAt(text, 0) > 0;
    const double slope = sloped ? takeValue(text, "the slope", 1.0, 12.0) / 12.0 : 0.0;
    bool hasGain = false;
    while (!text.empty() && !text.starts_with('#')) {
        const std::string_view field = takeWord(text);
        if (field == "fc") {
            band.hz = takeFrequency(text, threeDigits, doubt);
        } else if (field == "gain") {
            band.gainDb = takeValue(text, "Gain", -largestGainDb, largestGainDb);
            hasGain = true;
        } else if (field == "q") {
            band.q = takeValue(text, "Q", 0.01, 1000.0);
        } else if (field == "bw" && !shelf && takeWord(text) == "oct") {
            band.octaves = takeValue(text, "BW Oct", 0.001, 10.0);
        } else if (field == "t60") {
            break; // REW's note on what a modal filter is aimed at.
        } else {
            throw Error("'" + quotable(field) + "' is not one of Fc, Gain, Q and BW Oct");
        }
    }

    const bool hasWidth = band.q > 0.0 || band.octaves > 0.0;
    if (band.hz == 0.0 || (!hasGain && (shelf || band.type == peak)) ||
        (!hasWidth && (band.type == peak || band.type == allPass)))
        throw Error("this filter lacks its Fc, Gain or Q");
    if (shelf)
        finishShelf(band, slope, !type.ends_with('c'));
    else if (!hasWidth)
        band.q = band.type == notch ? 30.0 : butterworthQ;
    return {band, std::move(doubt)};
}

} // namespace auricle
