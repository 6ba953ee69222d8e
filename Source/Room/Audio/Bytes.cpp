#include "Room/Audio/Bytes.h"

#include "Base/Errors.h"
#include "Base/System/File.h"

#include <algorithm>
#include <cstdio>
#include <optional>

namespace auricle {
namespace {

constexpr std::size_t bufferBytes = 65536;

/// Reads at least this long go past the buffer.
constexpr std::size_t longReadBytes = 4096;

} // namespace

struct Bytes::Source {
    std::filesystem::path name;
    std::string buffer; ///< Without a file, all that there is.
    std::optional<File> file{};
    std::uint64_t bufferStart = 0;

    std::size_t read(std::span<char> to, std::uint64_t offset) noexcept {
        if (file && (offset < bufferStart || offset + to.size() > bufferStart + buffer.size())) {
            if (to.size() >= longReadBytes)
                return file->readAt(to, static_cast<std::int64_t>(offset));
            buffer.resize(bufferBytes);
            buffer.resize(file->readAt(buffer, static_cast<std::int64_t>(offset)));
            bufferStart = offset;
        }
        return buffer.copy(to.data(), to.size(), offset - bufferStart);
    }
};

std::string packed(std::uint64_t value, std::size_t width, Endian endian) {
    std::string digits;
    for (; digits.size() < width; value >>= 8U)
        digits.push_back(static_cast<char>(value));
    if (endian == Endian::big)
        std::reverse(digits.begin(), digits.end());
    return digits;
}

Bytes Bytes::open(const std::filesystem::path& file) {
    std::error_code error;
    const auto status = std::filesystem::status(file, error);
    if (status.type() == std::filesystem::file_type::not_found)
        throw FileError(file, "no such file");
    if (error)
        throw FileError(file, "cannot read: " + error.message());
    if (is_directory(status))
        throw FileError(file, "this is a folder; choose a file inside it");
    if (!is_regular_file(status))
        throw FileError(file, "this is a pipe or a device; save the audio to a file first, or give - for a "
                              "sound on standard input");

    Bytes bytes(file, {});
    bytes.source_->buffer.reserve(bufferBytes);
    bytes.size_ = static_cast<std::uint64_t>(bytes.source_->file.emplace(File::openToRead(file)).size());
    return bytes;
}

Bytes::Bytes(std::filesystem::path name, std::string contents)
    : source_(std::make_shared<Source>(Source{std::move(name), std::move(contents)})),
      size_(source_->buffer.size()) {}

const std::filesystem::path& Bytes::name() const noexcept {
    return source_->name;
}

Bytes Bytes::part(std::uint64_t offset, std::uint64_t count) const {
    Bytes result = *this;
    offset = std::min(offset, size_);
    result.start_ += offset;
    result.size_ = std::min(count, size_ - offset);
    return result;
}

Bytes Bytes::patched(std::uint64_t offset, std::string replacement) const {
    Bytes result = *this;
    result.patches_.push_back({start_ + offset, std::move(replacement)});
    return result;
}

std::size_t Bytes::read(std::span<char> to, std::uint64_t offset) const noexcept {
    if (offset >= size_)
        return 0;
    const std::uint64_t first = start_ + offset;
    const std::size_t got =
        source_->read(to.first(std::min<std::uint64_t>(to.size(), size_ - offset)), first);
    for (const Patch& patch : patches_)
        for (std::uint64_t at = std::max(first, patch.offset);
             at < std::min(first + got, patch.offset + patch.replacement.size()); ++at)
            to[at - first] = patch.replacement[at - patch.offset];
    return got;
}

void Bytes::check() const {
    if (source_->file && source_->file->error())
        throw FileError(name(), "cannot read: " + source_->file->error().message());
}

std::string Bytes::text(std::uint64_t offset, std::uint64_t count) const {
    std::string result(std::min(count, size_ - std::min(offset, size_)), '\0');
    result.resize(read(result, offset));
    check();
    return result;
}

bool Bytes::has(std::uint64_t offset, std::string_view expected) const {
    return text(offset, expected.size()) == expected;
}

std::uint64_t Bytes::number(std::uint64_t offset, std::size_t width, Endian endian) const {
    std::string digits = text(offset, width);
    if (digits.size() < width)
        fail("the file is truncated inside its header; copy or download it again");
    if (endian == Endian::little)
        std::reverse(digits.begin(), digits.end());
    std::uint64_t value = 0;
    for (const char digit : digits)
        value = value << 8U | static_cast<unsigned char>(digit);
    return value;
}

std::uint64_t Bytes::find(std::string_view pattern, std::uint64_t offset) const {
    // The pieces grow, so that a near match costs little.
    for (std::size_t step = 256; offset < size_; offset += step, step = std::min(2 * step, bufferBytes))
        if (const std::size_t at = text(offset, step + pattern.size()).find(pattern); at != std::string::npos)
            return offset + at;
    return size_;
}

bool Bytes::allZero() const {
    for (std::uint64_t offset = 0; offset < size_; offset += bufferBytes)
        if (text(offset, bufferBytes).find_first_not_of('\0') != std::string::npos)
            return false;
    return true;
}

void Bytes::fail(const std::string& cause) const {
    check();
    throw FileError(name(), cause);
}

std::size_t ByteCursor::read(void* to, std::size_t count) noexcept {
    const std::size_t got =
        bytes_.read({static_cast<char*>(to), count}, static_cast<std::uint64_t>(position_));
    position_ += static_cast<std::int64_t>(got);
    return got;
}

std::int64_t ByteCursor::seek(std::int64_t offset, int whence) noexcept {
    const std::int64_t sought =
        soughtPosition(position_, static_cast<std::int64_t>(bytes_.size()), offset, whence);
    return sought < 0 ? sought : position_ = sought;
}

std::int64_t soughtPosition(std::int64_t position, std::int64_t size, std::int64_t offset,
                            int whence) noexcept {
    constexpr std::int64_t farthest = std::int64_t{1} << 60;
    const std::int64_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position : size;
    return offset < -origin || offset > farthest - origin ? -1 : origin + offset;
}

} // namespace auricle
