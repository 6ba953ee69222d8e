// The names of a recording, which a render carries from its input to its output.
#pragma once

#include <string>

namespace auricle {

/// In UTF-8, and empty where the file has none.
struct Tags {
    std::string title{};
    std::string artist{};
    std::string album{};
    std::string track{}; ///< As the file has it, such as "3" or "3/12".

    bool operator==(const Tags&) const = default;
};

} // namespace auricle
