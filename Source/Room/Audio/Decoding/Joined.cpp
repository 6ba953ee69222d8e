// Streams that follow one another in a file: the links of a chained Ogg file, or files that were joined.
#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Formats.h"

#include <algorithm>

namespace auricle {
namespace {

using Opener = std::unique_ptr<Decoder> (*)(const Bytes&);

std::string describe(const Decoder::Format& format) {
    return counted(format.channels, "channel") + " at " + decimal(format.sampleRate) + " Hz";
}

/// Only one stream is open at a time.
class JoinedDecoder final : public Decoder {
public:
    JoinedDecoder(std::vector<Bytes> streams, Opener open)
        : Decoder(streams.front().name()), streams_(std::move(streams)), open_(open),
          current_(open(streams_.front())), ends_{current_->format().frames.value_or(0)} {
        metadata() = current_->metadata();
        Format joined{current_->format().sampleRate, current_->format().channels};
        for (const Bytes& stream : std::span(streams_).subspan(1)) {
            const std::unique_ptr<Decoder> next = open(stream);
            checkFits(*next, joined, stream);
            joined.channels = std::max(joined.channels, next->format().channels);
            ends_.push_back(ends_.back() + next->format().frames.value_or(0));
        }
        joined.frames = ends_.back();
        setFormat(joined);
    }

private:
    void checkFits(Decoder& next, const Format& joined, const Bytes& stream) {
        const Format& own = next.format();
        const bool sameSpeakers =
            own.channels == joined.channels && speakersOf(next.metadata().labels, own.channels) ==
                                                   speakersOf(metadata().labels, joined.channels);
        const bool monoAndStereo = own.channels + joined.channels == 3;
        if (own.sampleRate != joined.sampleRate || (!monoAndStereo && !sameSpeakers))
            stream.fail("it holds several streams, and changes its format at " +
                        decimal(static_cast<double>(ends_.back()) / joined.sampleRate) + " s, from " +
                        describe(joined) + " to " + describe(own) +
                        (sameSpeakers ? "; convert it to WAV, or use a pipe: " + ffmpegPipe(name())
                                      : "; split it, and render each part"));
    }

    void switchTo(std::size_t index) {
        std::unique_ptr<Decoder> next = open_(streams_[index]);
        if (next->format().channels > format().channels ||
            (next->format().channels != format().channels && format().channels != 2))
            streams_[index].fail("the file changed while it was being read");
        current_ = std::move(next);
        index_ = index;
    }

    std::size_t decodeCurrent(std::span<float> interleaved) {
        if (current_->format().channels == format().channels)
            return current_->read(interleaved);
        const std::size_t frames = current_->read(interleaved.first(interleaved.size() / 2));
        for (std::size_t frame = frames; frame-- > 0;)
            interleaved[2 * frame] = interleaved[2 * frame + 1] = interleaved[frame];
        return frames;
    }

    std::size_t decode(std::span<float> interleaved) override {
        std::size_t frames = decodeCurrent(interleaved);
        while (frames == 0 && index_ + 1 < streams_.size()) {
            switchTo(index_ + 1);
            frames = decodeCurrent(interleaved);
        }
        return frames;
    }

    bool moveTo(std::uint64_t frame) override {
        const auto index = static_cast<std::size_t>(std::ranges::upper_bound(ends_, frame) - ends_.begin());
        if (index != index_)
            switchTo(index);
        current_->seek(frame - (index == 0 ? 0 : ends_[index - 1]));
        return true;
    }

    std::vector<Bytes> streams_;
    Opener open_;
    std::unique_ptr<Decoder> current_;
    std::size_t index_ = 0;
    std::vector<std::uint64_t> ends_; ///< The frame that follows each stream.
};

} // namespace

void addStream(std::vector<Bytes>& streams, const Bytes& stream) {
    constexpr std::size_t mostStreams = 10'000;
    if (streams.size() == mostStreams)
        stream.fail("it holds more streams than the limit of " + std::to_string(mostStreams) +
                    "; convert it to WAV or FLAC");
    streams.push_back(stream);
}

std::unique_ptr<Decoder> joinStreams(std::vector<Bytes> streams, Opener open) {
    if (streams.size() == 1)
        return open(streams.front());
    return std::make_unique<JoinedDecoder>(std::move(streams), open);
}

} // namespace auricle
