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
        open();
        measureLead();

        // A stream that was copied out of another container has positions that are right to within a block.
        vorbis_info& info = *ov_info(&file_, 0);
        setFormat(
            {static_cast<double>(info.rate), static_cast<std::size_t>(info.channels),
             static_cast<std::uint64_t>(std::max<ogg_int64_t>(ov_pcm_total(&file_, 0), 0) + leadFrames_),
             static_cast<std::size_t>(vorbis_info_blocksize(&info, 1) / 2)});
        const vorbis_comment& comments = *ov_comment(&file_, 0);
        for (const char* comment :
             std::span(comments.user_comments, static_cast<std::size_t>(comments.comments)))
            metadata().takeComment(comment);
        metadata().labels = vorbisOrder(format().channels);
    }

private:
    void open() {
        opened_.reset();
        cursor_.seek(0, SEEK_SET);
        if (ov_open_callbacks(&cursor_, &file_, nullptr, 0, cursorCalls) != 0)
            cursor_.bytes().fail(
                "the file is damaged: its Vorbis header cannot be read; copy or download it again");
        opened_.reset(&file_);
    }

    /// Returns how many frames there were, or 0 at the end or after a failure.
    long discard(ogg_int64_t mostFrames) {
        float** decoded = nullptr;
        const auto wanted = static_cast<int>(std::min<ogg_int64_t>(mostFrames, 8192));
        return std::max(ov_read_float(&file_, &decoded, wanted, nullptr), 0L);
    }

    /// A stream that was cut without coding it again can begin before position 0. The library decodes that
    /// part but does not count it, which shows once the position on the first page has been read.
    void measureLead() {
        long got = discard(1);
        firstPageFrames_ = got;
        for (const ogg_int64_t pageEnd = ov_raw_tell(&file_); got > 0 && ov_raw_tell(&file_) == pageEnd;
             firstPageFrames_ += got)
            got = discard(8192);
        leadFrames_ = std::max<ogg_int64_t>(firstPageFrames_ - ov_pcm_tell(&file_), 0);
        open();
    }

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
        auto left = static_cast<ogg_int64_t>(frame);
        if (leadFrames_ == 0 || left > firstPageFrames_)
            return ov_pcm_seek(&file_, left - leadFrames_) == 0;
        open();
        for (long got = 1; left > 0 && got > 0; left -= got)
            got = discard(left);
        return left == 0;
    }

    ByteCursor cursor_;
    ogg_int64_t firstPageFrames_ = 0;
    ogg_int64_t leadFrames_ = 0;
    OggVorbis_File file_{};
    std::unique_ptr<OggVorbis_File, decltype(&ov_clear)> opened_{nullptr, ov_clear};
};

} // namespace

std::unique_ptr<Decoder> openVorbis(const Bytes& link) {
    return std::make_unique<VorbisDecoder>(link);
}

} // namespace auricle
