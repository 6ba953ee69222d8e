// One link of Ogg Vorbis, decoded by libvorbisfile.
#include "Room/Audio/Decoding/Formats.h"

#include <algorithm>

#define OV_EXCLUDE_STATIC_CALLBACKS
#include <vorbis/vorbisfile.h>

namespace auricle {
namespace {

constexpr ov_callbacks cursorCalls{
    [](void* to, std::size_t size, std::size_t count, void* cursor) {
        return static_cast<ByteCursor*>(cursor)->read(to, size * count) / size;
    },
    [](void* cursor, ogg_int64_t offset, int whence) {
        return static_cast<ByteCursor*>(cursor)->seek(offset, whence) < 0 ? -1 : 0;
    },
    nullptr, [](void* cursor) { return static_cast<long>(static_cast<ByteCursor*>(cursor)->position()); }};

class VorbisDecoder final : public Decoder {
public:
    explicit VorbisDecoder(const Bytes& link) : Decoder(link.name()), cursor_(link) {
        if (ov_open_callbacks(&cursor_, &file_, nullptr, 0, cursorCalls) != 0)
            link.fail("the file is damaged: its Vorbis header cannot be read; copy or download it again");
        opened_.reset(&file_);

        // A stream that was copied out of another container has positions that are right to within a block.
        vorbis_info& info = *ov_info(&file_, 0);
        setFormat({static_cast<double>(info.rate), static_cast<std::size_t>(info.channels),
                   static_cast<std::uint64_t>(std::max<ogg_int64_t>(ov_pcm_total(&file_, 0), 0)),
                   static_cast<std::size_t>(vorbis_info_blocksize(&info, 1) / 2)});
        const vorbis_comment& comments = *ov_comment(&file_, 0);
        for (const char* comment :
             std::span(comments.user_comments, static_cast<std::size_t>(comments.comments)))
            metadata().takeComment(comment);
        metadata().labels = vorbisOrder(format().channels);
    }

private:
    std::size_t decode(std::span<float> interleaved) override {
        const std::size_t channels = format().channels;
        const auto wanted = static_cast<int>(std::min<std::size_t>(interleaved.size() / channels, 8192));
        float** decoded = nullptr;
        int link = 0;
        const long got = ov_read_float(&file_, &decoded, wanted, &link);
        cursor_.bytes().check();
        if (got < 0 || link != 0)
            failAsDamaged();
        const auto frames = static_cast<std::size_t>(got);
        for (std::size_t frame = 0; frame < frames; ++frame)
            for (std::size_t channel = 0; channel < channels; ++channel)
                interleaved[frame * channels + channel] = decoded[channel][frame];
        return frames;
    }

    bool moveTo(std::uint64_t frame) override {
        return ov_pcm_seek(&file_, static_cast<ogg_int64_t>(frame)) == 0;
    }

    ByteCursor cursor_;
    OggVorbis_File file_{};
    std::unique_ptr<OggVorbis_File, decltype(&ov_clear)> opened_{nullptr, ov_clear};
};

} // namespace

std::unique_ptr<Decoder> openVorbis(const Bytes& link) {
    return std::make_unique<VorbisDecoder>(link);
}

} // namespace auricle
