// No command writes over a file that it reads.
#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

namespace auricle::cli {

/// Under any name or link. Inputs that are empty or name no file do not count.
[[nodiscard]] inline bool overwrites(const std::filesystem::path& output,
                                     const std::vector<std::string>& inputs) {
    return std::any_of(inputs.begin(), inputs.end(), [&](const std::string& input) {
        std::error_code ignored;
        return std::filesystem::equivalent(input, output, ignored);
    });
}

} // namespace auricle::cli
