// Turns a fuzzer's bytes into decisions, for targets that build a file's structure from them.
#pragma once

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <span>

namespace auricle::test {

class Choices {
public:
    explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

    [[nodiscard]] bool left() const { return next_ < bytes_.size(); }
    std::size_t below(std::size_t count) { return left() ? bytes_[next_++] % count : 0; }

    template <typename Value>
    Value among(std::initializer_list<Value> values) {
        return values.begin()[below(values.size())];
    }

    double number() {
        if (below(4) != 0)
            return (static_cast<double>(below(256)) - 128.0) * among({1.0, 0.01, 3.0});
        return among(
            {0.0, 1.0, 90.0, 180.0, -180.0, 8000.0, 1e-300, 9e8, -1e11, 1e300, std::nan(""), HUGE_VAL});
    }

private:
    std::span<const std::uint8_t> bytes_;
    std::size_t next_ = 0;
};

} // namespace auricle::test
