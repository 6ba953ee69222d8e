// A first look at a file: what its content says it is, whatever its name.
//
//     if (inspect(path).kind == Container::Kind::sofa) ...
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace auricle {

class Bytes;

struct Container {
    /// `chunked` is WAV and its relatives, AIFF and CAF. `mpeg` may yet turn out not to be audio.
    enum class Kind { other, chunked, flac, ogg, mpeg, wir, sofa };

    Kind kind = Kind::other;
    std::uint64_t start = 0; ///< Past the ID3 tags that some programs put in front of any format.
};

/// Throws FileError for a folder, for a file that is missing, unreadable or empty, and for a format that is
/// known but not read, such as M4A or MATLAB's.
[[nodiscard]] Container inspect(const std::filesystem::path& file);
[[nodiscard]] Container inspect(const Bytes& file);

/// Such as "M4A or MP4", for audio that Auricle knows and does not read; otherwise empty.
[[nodiscard]] std::string foreignFormatOf(const Bytes& file);

/// The shell command that renders a file by way of ffmpeg, with any `options` for its input.
[[nodiscard]] std::string ffmpegPipe(const std::filesystem::path& file, const std::string& options = {});

/// Each throws FileError. The first names the format and gives the pipe.
[[noreturn]] void refuseFormat(const Bytes& file, const std::string& format);
[[noreturn]] void refuseUnknown(const Bytes& file);

/// Such as ".wav", in lower case.
[[nodiscard]] std::string extensionOf(const std::filesystem::path& file);

} // namespace auricle
