#include "Base/TextFile.h"

#include "Base/Errors.h"
#include "Base/System/AtomicFile.h"

#include <algorithm>
#include <bit>
#include <fstream>
#include <system_error>

namespace auricle {
namespace {

constexpr std::size_t largestBytes = 1'000'000;

void appendUtf8(std::string& text, char32_t code) {
    const int extra = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    const char32_t marker = extra == 0 ? 0U : 0xFF80U >> extra;
    text += static_cast<char>(marker | code >> (6 * extra));
    for (int shift = 6 * (extra - 1); shift >= 0; shift -= 6)
        text += static_cast<char>(0x80U | (code >> shift & 0x3FU));
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    const auto unitAt = [&](std::size_t at) {
        const char32_t first = static_cast<unsigned char>(bytes[at]);
        const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
        return bigEndian ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t code = unitAt(at);
        if ((code & 0xFC00U) == 0xD800U && at + 3 < bytes.size())
            code = 0x10000U + ((code & 0x3FFU) << 10U) + (unitAt(at += 2) & 0x3FFU);
        appendUtf8(text, code);
    }
    return text;
}

std::string decode(std::string bytes) {
    // Without a mark, UTF-16 shows in the zero byte of its first letter.
    const bool littleEndian = bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0');
    const bool bigEndian = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
    if (littleEndian || bigEndian)
        bytes = fromUtf16(bytes, bigEndian);
    while (bytes.starts_with("\xEF\xBB\xBF"))
        bytes.erase(0, 3);
    if (bytes.ends_with('\x1A')) // The end-of-file mark of DOS tools.
        bytes.pop_back();
    return bytes;
}

bool isContinuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// The length of the UTF-8 sequence that `text` begins with, or 0 if it is none.
std::size_t sequenceBytes(std::string_view text) {
    const auto first = static_cast<unsigned char>(text.front());
    if (first < 0x80U)
        return 1;
    const auto bytes = static_cast<std::size_t>(std::countl_one(first));
    const bool whole = first >= 0xC2U && first <= 0xF4U && bytes <= text.size() &&
                       std::ranges::all_of(text.substr(1, bytes - 1), isContinuation);
    return whole ? bytes : 0;
}

} // namespace

std::string readTextFile(const Utf8Path& file) {
    std::error_code ignored;
    if (std::filesystem::is_directory(file.native(), ignored))
        throw FileError(file, "this is a folder, not a text file");
    std::ifstream stream(file.native(), std::ios::binary);
    if (!stream)
        throw FileError(file, "cannot be read: " + lastSystemError().message());
    std::string bytes(largestBytes + 1, '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    if (bytes.size() > largestBytes)
        throw FileError(file, "over 1 MB, too large to be a text file of settings");

    std::string text = decode(std::move(bytes));
    if (text.empty())
        throw FileError(file, "the file is empty");
    if (text.find('\0') != std::string::npos)
        throw FileError(file, "not a text file");
    return text;
}

bool hasByteOrderMark(const Utf8Path& file) {
    std::string start(3, '\0');
    if (std::error_code ignored; is_regular_file(file.native(), ignored))
        std::ifstream(file.native(), std::ios::binary).read(start.data(), std::ssize(start));
    return start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF") || start == "\xEF\xBB\xBF";
}

std::string asUtf8(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::size_t bytes = sequenceBytes(text);
        if (bytes == 0)
            appendUtf8(result, static_cast<unsigned char>(text.front()));
        result += text.substr(0, bytes);
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return result;
}

std::string quotable(std::string_view text) {
    std::size_t end = std::min<std::size_t>(text.size(), 40);
    while (end > 0 && end < text.size() && isContinuation(text[end]))
        --end;
    std::string piece(text.substr(0, end));
    std::ranges::replace_if(piece, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
    return end < text.size() ? piece + "..." : piece;
}

void writeTextFile(const Utf8Path& file, std::string_view text) {
    AtomicFile pending(file);
    pending.write(text);
    pending.commit();
}

std::vector<Line> linesOf(std::string_view text) {
    std::vector<Line> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
        const std::string_view line = trimmed(text.substr(0, end));
        if (!line.empty() && !line.starts_with('#'))
            lines.push_back({number, line});
        text.remove_prefix(end);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    }
    return lines;
}

} // namespace auricle
