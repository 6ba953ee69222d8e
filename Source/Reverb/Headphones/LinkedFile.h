// Finds the file that an Include or Convolution line names. Most such lines were written on Windows.
//
//     const LinkedPath linked = linkedPath("eq/config.txt", "eq/config.txt", "Presets\\HD650.txt");
//     const std::filesystem::path file = findIgnoringCase(linked.path);
#pragma once

#include <filesystem>
#include <string_view>

namespace auricle {

struct LinkedPath {
    std::filesystem::path path;
    bool fromOtherSystem = false; ///< It began with a drive letter, and `path` is a guess.
};

/// A relative path starts at the folder of `from`. One with a drive letter that this system cannot have is
/// looked for beside `root`: its part below a folder named config, or else its last name. Touches no file.
[[nodiscard]] LinkedPath linkedPath(const std::filesystem::path& root, const std::filesystem::path& from,
                                    std::string_view written);

/// `path` itself, unless it is missing and another differs from it only in letter case.
[[nodiscard]] std::filesystem::path findIgnoringCase(const std::filesystem::path& path);

} // namespace auricle
