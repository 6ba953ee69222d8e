// The values that a saved state is made of, as little-endian bytes.
//
//     ByteWriter out;
//     out.text("hall");
//     ByteReader in(out.bytes());
//     const std::string_view name = in.text();
#pragma once

#include "Base/Errors.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace auricle::plugin {

class DamagedState : public Error {
public:
    DamagedState() : Error("the saved state is damaged") {}
};

class NewerState : public Error {
public:
    NewerState() : Error("it was saved by a newer version of Auricle; update to open it") {}
};

class ByteWriter {
public:
    void uint32(std::uint32_t value);
    void count(std::size_t items) { uint32(static_cast<std::uint32_t>(items)); }
    void flag(bool on) { uint32(on ? 1 : 0); }
    void float64(double value);
    /// Any bytes, after their number.
    void text(std::string_view value);
    /// Losslessly compressed.
    void samples(std::span<const float> values);

    [[nodiscard]] const std::string& bytes() const noexcept { return bytes_; }

private:
    std::string bytes_;
};

/// Throws DamagedState where the bytes cannot be what is asked for.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    [[nodiscard]] std::uint32_t uint32(std::uint32_t most = UINT32_MAX);
    /// A number of items that take at least four bytes each.
    [[nodiscard]] std::size_t count();
    [[nodiscard]] bool flag() { return uint32(1) == 1; }
    /// Always finite.
    [[nodiscard]] double float64();
    [[nodiscard]] std::string_view text();
    /// All calls on one reader together give no more samples than a room may hold.
    [[nodiscard]] std::vector<float> samples();

private:
    std::string_view take(std::size_t bytes);

    std::string_view rest_;
    std::uint64_t samplesRead_ = 0;
};

/// CRC-32.
[[nodiscard]] std::uint32_t checksumOf(std::string_view bytes) noexcept;

} // namespace auricle::plugin
