// A range of an open file's bytes, as headers are parsed from and decoders read.
//
//     const Bytes file = Bytes::open(path);
//     if (file.has(0, "RIFF"))
//         decode(file.part(8, file.number(4, 4, Endian::little)));
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace auricle {

enum class Endian { little, big };

/// A number as `width` bytes.
[[nodiscard]] std::string packed(std::uint64_t value, std::size_t width, Endian endian);

/// Copies and parts share the file and one buffer, so only one thread at a time may use them.
class Bytes {
public:
    static constexpr std::uint64_t all = ~std::uint64_t{0};

    /// Throws FileError for a folder, a pipe, and a file that is missing or unreadable.
    [[nodiscard]] static Bytes open(const std::filesystem::path& file);

    /// From memory. Errors mention `name`.
    Bytes(std::filesystem::path name, std::string contents);

    [[nodiscard]] const std::filesystem::path& name() const noexcept;
    [[nodiscard]] std::uint64_t size() const noexcept { return size_; }

    /// Cut short at the end.
    [[nodiscard]] Bytes part(std::uint64_t offset, std::uint64_t count = all) const;

    /// A view in which some bytes read differently, to mend a header for a decoder.
    [[nodiscard]] Bytes patched(std::uint64_t offset, std::string replacement) const;

    /// For C libraries: gives fewer bytes at the end or after a failure, which check() then throws.
    [[nodiscard]] std::size_t read(std::span<char> to, std::uint64_t offset) const noexcept;
    void check() const;

    /// Shorter than `count` at the end.
    [[nodiscard]] std::string text(std::uint64_t offset, std::uint64_t count) const;

    [[nodiscard]] bool has(std::uint64_t offset, std::string_view expected) const;

    /// Throws FileError past the end.
    [[nodiscard]] std::uint64_t number(std::uint64_t offset, std::size_t width, Endian endian) const;

    /// The first place from `offset` on that holds `pattern`, or else size().
    [[nodiscard]] std::uint64_t find(std::string_view pattern, std::uint64_t offset = 0) const;

    [[nodiscard]] bool allZero() const;

    /// Throws FileError.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    struct Source;
    struct Patch {
        std::uint64_t offset; ///< In the file.
        std::string replacement;
    };

    std::shared_ptr<Source> source_;
    std::uint64_t start_ = 0;
    std::uint64_t size_ = 0;
    std::vector<Patch> patches_;
};

/// A position in Bytes, with the calls that C libraries ask for.
class ByteCursor {
public:
    explicit ByteCursor(Bytes bytes) : bytes_(std::move(bytes)) {}

    [[nodiscard]] const Bytes& bytes() const noexcept { return bytes_; }
    [[nodiscard]] std::int64_t position() const noexcept { return position_; }

    std::size_t read(void* to, std::size_t count) noexcept;

    /// As lseek.
    std::int64_t seek(std::int64_t offset, int whence) noexcept;

private:
    Bytes bytes_;
    std::int64_t position_ = 0;
};

/// Where lseek would go in a file of `size` bytes, or -1.
[[nodiscard]] std::int64_t soughtPosition(std::int64_t position, std::int64_t size, std::int64_t offset,
                                          int whence) noexcept;

} // namespace auricle
