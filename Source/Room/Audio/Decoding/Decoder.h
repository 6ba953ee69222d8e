// The samples of one file or stream. A codec implements decode() and moveTo(), and this class holds it to
// the length that it stated, so that audio cannot go missing unnoticed.
#pragma once

#include "Room/Audio/Decoding/Metadata.h"

#include <filesystem>
#include <optional>
#include <span>

namespace auricle {

inline constexpr const char* noAudioCause = "the file is empty: it has a header but no audio";

class Decoder {
public:
    struct Format {
        double sampleRate = 0.0;
        std::size_t channels = 0;
        std::optional<std::uint64_t> frames{}; ///< Absent only for a pipe.
        std::size_t slackFrames = 0;           ///< How far the decoded length may be from `frames`.
    };

    explicit Decoder(std::filesystem::path name) : name_(std::move(name)) {}
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;
    virtual ~Decoder() = default;

    [[nodiscard]] const std::filesystem::path& name() const noexcept { return name_; }
    [[nodiscard]] const Format& format() const noexcept { return format_; }
    [[nodiscard]] Metadata& metadata() noexcept { return metadata_; }

    /// As in AudioReader.
    std::size_t read(std::span<float> interleaved);
    void seek(std::uint64_t frame);

protected:
    void setFormat(const Format& format) noexcept { format_ = format; }

    /// Throws FileError, with the time that decoding has reached.
    [[noreturn]] void failAsDamaged() const;

private:
    /// Gives at least one frame, except at the end.
    virtual std::size_t decode(std::span<float> interleaved) = 0;

    /// Returns whether it could. `frame` lies before the end.
    virtual bool moveTo(std::uint64_t frame) = 0;

    std::size_t fill(std::span<float> interleaved);
    void checkEnded();

    std::filesystem::path name_;
    Format format_;
    Metadata metadata_;
    std::uint64_t position_ = 0;
};

} // namespace auricle
