// No command writes over a file that it reads, or leaves one half written.
#pragma once

#include "Base/System/Pipe.h"
#include "Base/System/Signals.h"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace auricle::cli {

/// Under any name or link. Inputs that are empty or name no file do not count.
[[nodiscard]] inline bool overwrites(const std::filesystem::path& output,
                                     const std::vector<std::string>& inputs) {
    return std::any_of(inputs.begin(), inputs.end(), [&](const std::string& input) {
        std::error_code ignored;
        return !isStandardStream(output) && std::filesystem::equivalent(input, output, ignored);
    });
}

/// Standard output leaves nothing to tidy up, and a write to it may wait for ever, so there Ctrl-C acts at
/// once.
[[nodiscard]] inline std::optional<DeferInterrupt> deferInterruptFor(const std::filesystem::path& output) {
    return isStandardStream(output) ? std::optional<DeferInterrupt>()
                                    : std::optional<DeferInterrupt>(std::in_place);
}

} // namespace auricle::cli
