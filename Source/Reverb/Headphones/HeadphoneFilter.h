// The optional last filter: a response for each ear, from an audio file or from equaliser settings.
//
//     reverb.setHeadphoneFilter(std::make_shared<const HeadphoneFilter>(HeadphoneFilter::open("hd650.txt")));
#pragma once

#include "Base/Problem.h"
#include "Room/RoomContents.h"

#include <filesystem>
#include <string>
#include <variant>

namespace auricle {

class Equalizer;

/// Equaliser settings with all that their Include and Convolution lines name, in the order in which
/// reading meets those lines.
struct LinkedSettings {
    std::string text;
    std::vector<std::string> included{};
    std::vector<RecordedChannels> convolved{};

    bool operator==(const LinkedSettings&) const = default;
};

class HeadphoneFilter {
public:
    /// The text of an Equalizer; or one channel for both ears, or one for each; or text that names files.
    using Contents = std::variant<std::string, RecordedChannels, LinkedSettings>;

    /// Throws FileError.
    [[nodiscard]] static HeadphoneFilter open(const std::filesystem::path& file);

    /// From memory, without touching any file. Errors mention `name`. The checks are the same, except that
    /// settings for several devices only bring warnings, as older projects may hold them.
    HeadphoneFilter(std::string name, Contents contents);

    [[nodiscard]] const std::string& name() const noexcept { return name_; }
    [[nodiscard]] const Contents& contents() const noexcept { return contents_; }

    /// What was skipped or is doubtful. Each message names its line, but not the filter's own file.
    [[nodiscard]] const std::vector<Problem>& warnings() const noexcept;

    /// In Layout::stereo, at the level and with the delay that the file has.
    [[nodiscard]] Room response(double sampleRate) const;

private:
    std::string name_;
    Contents contents_;
    std::shared_ptr<const Equalizer> equalizer_; ///< Null for channels.
};

} // namespace auricle
