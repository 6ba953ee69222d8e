// Bytes that pass once and in order, as on standard input and output.
//
//     const Pipe input = Pipe::standardInput();
//     const std::size_t got = input.read(bytes);
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace auricle {

/// Whether a path is "-", which stands for standard input or output. "./-" is a file.
[[nodiscard]] bool isStandardStream(const std::filesystem::path& path);

/// Failures throw FileError with the pipe's name.
class Pipe {
public:
    /// Each refuses a terminal.
    [[nodiscard]] static Pipe standardInput();
    [[nodiscard]] static Pipe standardOutput();

    /// Borrows the system's descriptor.
    Pipe(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

    [[nodiscard]] const std::string& name() const noexcept { return name_; }

    /// Waits until `bytes` is full or the pipe has ended, and returns how many have come. It fails once
    /// interrupted() is set, so that a writer that has stalled cannot hold up Ctrl-C.
    [[nodiscard]] std::size_t read(std::span<char> bytes) const;

    void write(std::string_view bytes) const;

private:
    int descriptor_;
    std::string name_;
};

} // namespace auricle
