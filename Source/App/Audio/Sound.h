// Something to play through a room: a built-in dry sound, or an audio file that is read in pieces.
//
//     Sound sound("voice.flac");      // or "drums"
//     const std::size_t frames = sound.read(interleaved);
#pragma once

#include "Base/Cancellation.h"
#include "Room/Audio/AudioReader.h"

namespace auricle::app {

struct SoundFacts {
    std::string name; ///< A built-in's, or an absolute path.
    std::string title;
    double sampleRate = 48000.0;
    std::uint64_t frames = 1;
    std::vector<Speaker> speakers{};     ///< Each once, in the order of Speaker.
    std::vector<std::string> warnings{}; ///< What was left out or guessed, in words that follow the name.

    [[nodiscard]] double seconds() const noexcept { return static_cast<double>(frames) / sampleRate; }
};

/// For one thread at a time, and never the audio thread.
class Sound {
public:
    /// `name` is a built-in's or else a path; "./drums" is a file. Throws FileError.
    explicit Sound(const std::string& name);

    [[nodiscard]] const SoundFacts& facts() const noexcept { return facts_; }

    /// Gives as many frames as fit and are left, with a finite sample for each of facts().speakers.
    /// Throws FileError.
    std::size_t read(std::span<float> interleaved);
    void seek(std::uint64_t frame);

    /// The peak of each of `bins` equal stretches. Only the start of a long stretch is read.
    [[nodiscard]] std::vector<float> outline(std::size_t bins, const Cancel& cancel);

private:
    SoundFacts facts_;
    std::optional<AudioReader> file_;
    std::vector<std::size_t> places_; ///< For each of the file's channels, its index among the speakers.
    std::vector<float> samples_;      ///< All of a built-in, or the last piece of a file.
    std::size_t nextSample_ = 0;
};

/// Whether a file is more likely a sound to play than a room: it is long, or loud for more than a moment.
/// A single drum hit passes for a room.
[[nodiscard]] bool looksLikeSound(const std::string& file);

} // namespace auricle::app
