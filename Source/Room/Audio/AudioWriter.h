// Writes an audio file in pieces, and atomically: the target is untouched until commit() succeeds.
//
//     AudioWriter writer("wet.wav", {.sampleRate = 48000.0, .channels = 2, .frames = total});
//     writer.write(interleaved);
//     writer.commit();
#pragma once

#include "Base/System/AtomicFile.h"
#include "Room/Audio/Tags.h"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace auricle {

class SoundFile;
class WavPipeWriter;

enum class SampleFormat { float32, int24, int16 };

struct AudioFormat {
    double sampleRate = 48000.0; ///< Stored to the nearest hertz.
    std::size_t channels = 2;

    /// The expected length. Where it is known to fit, a .wav file gets the plainest header; otherwise
    /// one that turns into RF64 at 4 GB.
    std::optional<std::uint64_t> frames{};

    /// Absent: float32 where the container has it, else int24. Ogg Vorbis takes only floats.
    std::optional<SampleFormat> samples{};

    std::string comment{}; ///< Stored where the container has a place for one.
    Tags tags{};           ///< Likewise; W64 has none.
};

class AudioWriter {
public:
    /// The extension picks the container: .wav (or .irs), .w64, .aiff (or .aif), .caf, .flac or .ogg.
    /// Throws FileError for any other, for a format that it cannot hold, or if nothing can be written.
    /// "-" is a WAV on standard output, which gets the audio as it comes.
    AudioWriter(const std::filesystem::path& file, const AudioFormat& format);
    AudioWriter(const AudioWriter&) = delete;
    AudioWriter& operator=(const AudioWriter&) = delete;

    /// Removes the temporary file, unless it was committed.
    ~AudioWriter();

    [[nodiscard]] SampleFormat sampleFormat() const noexcept { return samples_; }

    /// Where the audio is until commit(), beside the target: what a signal handler should unlink.
    /// Empty for standard output.
    [[nodiscard]] std::filesystem::path temporaryPath() const { return pending_ ? pending_->path() : ""; }

    /// Appends whole frames. Integer formats round, and saturate at full scale. Throws FileError.
    void write(std::span<const float> interleaved);

    /// Finishes the file and gives it its name; the last call on this object. Throws FileError.
    void commit();

private:
    void writePiece(std::span<const float> piece);

    std::filesystem::path name_;
    std::size_t channels_;
    SampleFormat samples_;
    std::uint64_t framesLeft_;
    bool floatWav_ = false;
    std::size_t pieceFrames_ = 65536;
    std::unique_ptr<AtomicFile> pending_;
    std::unique_ptr<SoundFile> file_;
    std::unique_ptr<WavPipeWriter> pipe_; ///< Instead of those two.
    std::vector<int> integers_;
};

} // namespace auricle
