// How the library refuses an argument.
#pragma once

#include <array>
#include <cstdio>
#include <stdexcept>
#include <string>

namespace cgauss {

/// A number as a message shows it: "0.2", "1e+30", "nan".
inline std::string shown(double value) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.8g", value);
    return text.data();
}

/// Throws unless `value` is a number from `least` to `most`.
inline void requireWithin(const char* what, double value, double least, double most) {
    if (value >= least && value <= most)
        return;
    throw std::invalid_argument(std::string(what) + " must be from " + shown(least) + " to " + shown(most) +
                                ", not " + shown(value));
}

} // namespace cgauss
