#include "Room/Audio/ReadWhole.h"

#include "Base/Buffers.h"
#include "Room/Limits.h"

#include <algorithm>

namespace auricle {

RecordedChannels readWhole(const std::filesystem::path& file, AudioReader& reader, const Cancel* cancel) {
    const std::size_t count = reader.channels();
    checkSize(file, reader.sampleRate(), reader.frames(), count);

    // Memory grows with what is really there, since only decoding shows whether a compressed file is whole.
    std::error_code error;
    const std::uintmax_t fileBytes = file_size(file, error);
    const std::size_t trustedFrames = error ? 0 : fileBytes / count;
    std::vector<std::vector<float>> channels(count);
    std::vector<float> piece(4096 * count);
    while (const std::size_t frames = reader.read(piece)) {
        if (cancel != nullptr)
            cancel->check();
        for (std::size_t c = 0; c < count; ++c) {
            std::vector<float>& channel = channels[c];
            const std::size_t start = channel.size();
            if (start + frames > channel.capacity())
                buffers::reserve(
                    channel,
                    std::min<std::uint64_t>(std::max(8 * (start + frames), trustedFrames), reader.frames()));
            channel.resize(start + frames);
            for (std::size_t i = 0; i < frames; ++i)
                channel[start + i] = piece[i * count + c];
        }
    }
    return {reader.sampleRate(), std::move(channels)};
}

} // namespace auricle
