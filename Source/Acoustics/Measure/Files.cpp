#include "Acoustics/Measure/Files.h"

#include "Acoustics/Measure/Deconvolution.h"
#include "Base/Errors.h"
#include "Base/Text.h"
#include "Base/Units.h"
#include "Room/Audio/AudioReader.h"
#include "Room/Audio/AudioWriter.h"
#include "Room/Limits.h"

namespace auricle::acoustics {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t pieceFrames = 4096;

/// Only for people and for later versions: readSequence() goes by the samples alone.
constexpr const char* sequenceComment = "auricle-sweep=1";

AudioReader openChecked(const fs::path& file) {
    AudioReader reader(file);
    checkSize(file, reader.sampleRate(), 1, reader.channels());
    if (reader.frames() > mostRoomSamples)
        throw FileError(file, "it is too long, at " +
                                  decimal(static_cast<double>(reader.frames()) / reader.sampleRate() / 60.0) +
                                  " minutes; cut it down to the sweeps");
    return reader;
}

/// Calls `take` with each frame from `first` up to `end`.
template <typename Take>
void forFrames(AudioReader& reader, std::size_t first, std::size_t end, const Take& take) {
    const std::size_t channels = reader.channels();
    std::vector<float> piece(pieceFrames * channels);
    reader.seek(first);
    for (std::size_t at = first; at < end; at += pieceFrames) {
        const std::size_t frames =
            reader.read(std::span(piece).first(std::min(pieceFrames, end - at) * channels));
        for (std::size_t frame = 0; frame < frames; ++frame)
            take(std::span<const float>(piece).subspan(frame * channels, channels));
    }
}

void checkFinite(const fs::path& file, float sample) {
    if (std::isnan(sample) || std::abs(sample) > 1e10f)
        throw FileError(file, "it is damaged: a sample is not a number, or is far above full scale");
}

struct FrameRange {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t frames() const noexcept { return end - first; }
};

/// The long sounds of a file, between silences of at least 0.2 s, with room for their fades.
std::vector<FrameRange> soundsIn(AudioReader& reader, const fs::path& file) {
    std::vector<float> peaks;
    forFrames(reader, 0, reader.frames(), [&](std::span<const float> frame) {
        float peak = 0.0f;
        for (const float sample : frame) {
            checkFinite(file, sample);
            peak = std::max(peak, std::abs(sample));
        }
        peaks.push_back(peak);
    });
    if (isSilent(peaks))
        throw FileError(file, "it is silent; give the sweep file that was played");

    const float threshold = 0.01f * *std::max_element(peaks.begin(), peaks.end());
    const std::size_t margin = framesIn(0.1, reader.sampleRate());
    std::vector<FrameRange> sounds;
    std::size_t longest = 0;
    for (std::size_t frame = 0; frame < peaks.size(); ++frame) {
        if (peaks[frame] < threshold)
            continue;
        if (sounds.empty() || frame > sounds.back().end + 2 * margin)
            sounds.push_back({frame, frame});
        sounds.back().end = frame + 1;
        longest = std::max(longest, sounds.back().frames());
    }
    std::erase_if(sounds, [&](const FrameRange& sound) { return sound.frames() < longest / 2; });

    // The first sound's fades reach to digital silence, or as far as the margin. Its start is a multiple of
    // 20 ms, a whole frame at every usual rate, so that resampling adds no fraction of a frame's delay.
    const FrameRange loud = sounds.front();
    FrameRange faded{loud.first - std::min(margin, loud.first), std::min(loud.end + margin, peaks.size())};
    while (peaks[faded.first] == 0.0f)
        ++faded.first;
    while (peaks[faded.end - 1] == 0.0f)
        --faded.end;
    faded.first -= faded.first % framesIn(0.02, reader.sampleRate());
    for (FrameRange& sound : sounds)
        sound = {sound.first - (loud.first - faded.first),
                 std::min(sound.end + (faded.end - loud.end), peaks.size())};
    return sounds;
}

struct Played {
    Speaker speaker = Speaker::centre;
    std::vector<float> samples;
};

Played playedIn(AudioReader& reader, FrameRange sound) {
    std::vector<double> energies(reader.channels());
    forFrames(reader, sound.first, sound.end, [&](std::span<const float> frame) {
        for (std::size_t channel = 0; channel < frame.size(); ++channel)
            energies[channel] += static_cast<double>(frame[channel] * frame[channel]);
    });
    const auto loudest =
        static_cast<std::size_t>(std::max_element(energies.begin(), energies.end()) - energies.begin());
    const auto playing = std::count_if(energies.begin(), energies.end(),
                                       [&](double energy) { return energy > 0.1 * energies[loudest]; });

    Played played;
    if (const std::vector<Speaker> speakers = reader.speakers(); playing == 1 && !speakers.empty())
        played.speaker = speakers[loudest];
    forFrames(reader, sound.first, sound.end,
              [&](std::span<const float> frame) { played.samples.push_back(frame[loudest]); });
    return played;
}

/// Whether each eighth of a signal swings more often than the one before. The last may be mostly fade.
bool rises(std::span<const float> signal) {
    const auto threshold =
        static_cast<float>(0.1 * std::sqrt(energyOf(signal) / static_cast<double>(signal.size())));
    std::array<std::size_t, 8> swings{};
    bool positive = false;
    for (std::size_t frame = 0; frame < signal.size(); ++frame)
        if (std::abs(signal[frame]) > threshold && (signal[frame] > 0.0f) != positive) {
            positive = !positive;
            ++swings[frame * swings.size() / signal.size()];
        }
    return std::is_sorted(swings.begin(), swings.end() - 1) && swings[6] > 2 * swings[1];
}

/// Dither or lossy coding moves the first loud sample, so a copy that is not exact is placed by correlation.
SweepSequence::Turn turnOf(const Played& played, FrameRange sound, const SweepSequence& sequence,
                           const fs::path& file) {
    if (played.samples == sequence.sweep)
        return {played.speaker, sound.first};
    const measuring::Lag lag = measuring::lagBetween(sequence.sweep, played.samples, sequence.sampleRate);
    if (lag.likeness < 0.9)
        throw FileError(
            file, "its sounds are not copies of one sweep; give the file that was played, not a recording");
    return {played.speaker, framesIn(static_cast<double>(sound.first) + lag.frames, 1.0),
            static_cast<float>(std::sqrt(energyOf(played.samples) / energyOf(sequence.sweep)))};
}

std::vector<Speaker> channelsFor(const std::vector<Speaker>& speakers) {
    if (speakers == std::vector{Speaker::centre})
        return speakers;
    const Speaker last = *std::max_element(speakers.begin(), speakers.end());
    std::vector<Speaker> channels(last <= Speaker::frontRight ? 2 : last <= Speaker::backRight ? 6 : 8);
    for (std::size_t channel = 0; channel < channels.size(); ++channel)
        channels[channel] = static_cast<Speaker>(channel);
    return channels;
}

} // namespace

void writeSequence(const SweepSequence& sequence, const fs::path& file) {
    if (sequence.turns.empty())
        throw FileError(file, "the sequence has no sweeps to write");
    const std::vector<Speaker> channels = channelsFor(sequence.speakers());
    AudioWriter writer(
        file, {sequence.sampleRate, channels.size(), sequence.frames, SampleFormat::int24, sequenceComment});
    for (std::size_t start = 0; start < sequence.frames; start += pieceFrames) {
        std::vector<float> piece(std::min(pieceFrames, sequence.frames - start));
        std::vector<float> interleaved(piece.size() * channels.size());
        for (std::size_t channel = 0; channel < channels.size(); ++channel) {
            sequence.render(channels[channel], start, piece);
            for (std::size_t frame = 0; frame < piece.size(); ++frame)
                interleaved[frame * channels.size() + channel] = piece[frame];
        }
        writer.write(interleaved);
    }
    writer.commit();
}

SweepSequence readSequence(const fs::path& file) {
    AudioReader reader = openChecked(file);
    SweepSequence sequence{reader.sampleRate(), {}, {}, static_cast<std::size_t>(reader.frames())};
    for (const FrameRange& sound : soundsIn(reader, file)) {
        const Played played = playedIn(reader, sound);
        if (played.speaker == Speaker::lfe)
            continue;
        if (sequence.sweep.empty()) {
            const double seconds = static_cast<double>(sound.frames()) / sequence.sampleRate;
            if (seconds < 0.5 || seconds > 120.0 || !rises(played.samples))
                throw FileError(file, "it is not a rising sweep of 0.5 to 120 s; give the file that was "
                                      "played, not a recording or an inverse filter");
            sequence.sweep = played.samples;
        }
        sequence.turns.push_back(turnOf(played, sound, sequence, file));
    }
    if (sequence.turns.empty())
        throw FileError(file, "it plays only on the LFE channel, which cannot be measured");
    return sequence;
}

Recording readRecording(const fs::path& file, std::array<std::size_t, earCount> channels) {
    AudioReader reader = openChecked(file);
    if (reader.channels() < earCount)
        throw FileError(file, "it has 1 channel, and a measurement needs one for each ear");
    if (const std::size_t highest = std::max(channels[leftEar], channels[rightEar]);
        highest >= reader.channels())
        throw FileError(file, "it has " + counted(reader.channels(), "channel") +
                                  ", so there is no channel " + std::to_string(highest + 1));

    Recording recording{reader.sampleRate(), {}};
    forFrames(reader, 0, reader.frames(), [&](std::span<const float> frame) {
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            checkFinite(file, frame[channels[ear]]);
            recording.ears[ear].push_back(frame[channels[ear]]);
        }
    });
    recording.warnings = reader.warnings();
    return recording;
}

} // namespace auricle::acoustics
