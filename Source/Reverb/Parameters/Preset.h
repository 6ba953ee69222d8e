// Settings as readable text, with the room, the headphone filter and the head that they are meant for.
//
//     const Preset preset = Preset::open("vocal.preset");      // or a factory preset's name
//     preset.save("copy.preset");
#pragma once

#include "Reverb/Parameters/Settings.h"

#include <filesystem>
#include <span>
#include <string>

namespace auricle {

struct Preset {
    static constexpr int formatVersion = 2;

    Settings settings{};
    std::string room{};       ///< A built-in's name or a path. Empty keeps whichever room is loaded.
    std::string headphones{}; ///< A path. Empty keeps whichever filter is loaded.
    std::string head{};       ///< A path. Empty keeps whichever head is loaded.

    /// A factory preset's name, or else a path. Paths in the file are taken from its folder. Throws
    /// FileError, with the line.
    [[nodiscard]] static Preset open(const std::string& preset);

    /// Errors mention `name`.
    [[nodiscard]] static Preset parse(const std::string& name, std::string_view text);

    [[nodiscard]] std::string text() const;

    /// Writes atomically; a file in or under the preset's folder gets a relative path, so
    /// that they can move together. Throws FileError.
    void save(const std::filesystem::path& file) const;

    bool operator==(const Preset&) const = default;
};

struct FactoryPreset {
    std::string_view name;
    std::string_view text;

    /// The comment that the text begins with.
    [[nodiscard]] std::string_view description() const noexcept;
};

[[nodiscard]] std::span<const FactoryPreset> factoryPresets() noexcept;

} // namespace auricle
