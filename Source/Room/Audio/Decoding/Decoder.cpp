#include "Room/Audio/Decoding/Decoder.h"

#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Audio/Container.h"

#include <algorithm>

namespace auricle {

std::size_t Decoder::fill(std::span<float> interleaved) {
    const std::uint64_t first = position_;
    while (!interleaved.empty()) {
        const std::size_t frames = decode(interleaved);
        if (frames == 0)
            break;
        position_ += frames;
        interleaved = interleaved.subspan(frames * format_.channels);
    }
    return position_ - first;
}

void Decoder::checkEnded() {
    const std::uint64_t end = position_;
    std::vector<float> surplus((format_.slackFrames + 1) * format_.channels);
    const std::size_t frames = fill(surplus);
    position_ = end;
    if (frames > format_.slackFrames)
        throw FileError(name_,
                        "the audio goes on past the " + counted(end, "frame") +
                            " that the file claims; encode it again, or use a pipe: " + ffmpegPipe(name_));
}

std::size_t Decoder::read(std::span<float> interleaved) {
    const std::size_t channels = format_.channels;
    const std::size_t fitting = interleaved.size() / channels;
    if (!format_.frames)
        return fill(interleaved.first(fitting * channels));

    const std::uint64_t length = *format_.frames;
    const std::size_t wanted = std::min<std::uint64_t>(fitting, length - position_);
    const std::size_t got = fill(interleaved.first(wanted * channels));
    if (got < wanted && length - position_ > format_.slackFrames)
        throw FileError(name_, "the file is truncated or damaged: its header claims " +
                                   std::to_string(length) + " frames but reading failed by frame " +
                                   std::to_string(position_) + "; copy or download it again");
    std::fill_n(interleaved.data() + got * channels, (wanted - got) * channels, 0.0f);
    position_ += wanted - got;
    if (wanted > 0 && position_ == length)
        checkEnded();
    return wanted;
}

void Decoder::seek(std::uint64_t frame) {
    if (!format_.frames || frame > *format_.frames || (frame < *format_.frames && !moveTo(frame)))
        throw FileError(name_, "cannot reach frame " + std::to_string(frame));
    position_ = frame;
}

void Decoder::failAsDamaged() const {
    throw FileError(name_, "the file is truncated or damaged after " +
                               decimal(static_cast<double>(position_) / format_.sampleRate) +
                               " s of a stream; copy or download it again");
}

} // namespace auricle
