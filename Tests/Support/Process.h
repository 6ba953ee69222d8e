// Runs a program as a user would, and keeps what it printed.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace auricle::test {

struct Outcome {
    int status = 0; ///< The exit status, or 128 plus the signal that ended the program.
    std::string out;
    std::string err;
    std::size_t peakBytes = 0; ///< The most memory that was resident at once.
};

/// `command` is the program and its arguments; no shell is involved.
[[nodiscard]] Outcome run(std::vector<std::string> command);

} // namespace auricle::test
