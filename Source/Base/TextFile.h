// Reads and writes the text files that people edit, such as presets and equaliser settings.
//
//     for (const Line& line : linesOf(readTextFile(path))) ...
#pragma once

#include "Base/System/Path.h"
#include "Base/Text.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace auricle {

/// The file as UTF-8, whether it was saved as UTF-8 or UTF-16, with or without a byte-order mark.
/// Throws FileError for a file that is missing, empty, over 1 MB or not text.
[[nodiscard]] std::string readTextFile(const Utf8Path& file);

/// Whether a regular file begins with the mark of UTF-8 or UTF-16.
[[nodiscard]] bool hasByteOrderMark(const Utf8Path& file);

/// Text that is not valid UTF-8 is taken as Latin-1, which has the letters and the no-break space of
/// Windows' western code page.
[[nodiscard]] std::string asUtf8(std::string_view text);

/// A piece of a file for a message: at most 40 bytes and an ellipsis, without control characters.
[[nodiscard]] std::string quotable(std::string_view text);

/// Writes a file beside `file` and renames it, so that a failure loses nothing. Throws FileError.
void writeTextFile(const Utf8Path& file, std::string_view text);

struct Line {
    std::size_t number; ///< From 1.
    std::string_view text;
};

/// Trimmed lines, whatever ends them, without those that are blank or begin with #.
[[nodiscard]] std::vector<Line> linesOf(std::string_view text);

} // namespace auricle
