// MP3 and the other layers of MPEG audio, decoded by libmpg123. libsndfile would stop at a length that it
// estimates from the first frame.
#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/MpegFrames.h"
#include "Room/Audio/Decoding/Mpg123.h"

#include <algorithm>
#include <cstdio>

namespace auricle {
namespace {

/// A frame may keep its data in the 511 bytes before it, which at low bit rates are many frames.
constexpr long framesBeforeSeek = 32;

class MpegDecoder final : public Decoder {
public:
    MpegDecoder(const Bytes& stream, bool stereo) : Decoder(stream.name()), cursor_(stream) {
        mpg123_handle* handle = handle_.get();
        mpg123_param(handle, MPG123_ADD_FLAGS,
                     MPG123_FORCE_FLOAT | MPG123_GAPLESS | (stereo ? MPG123_FORCE_STEREO : 0), 0.0);
        mpg123_param(handle, MPG123_REMOVE_FLAGS, MPG123_AUTO_RESAMPLE, 0.0);
        mpg123_param(handle, MPG123_PREFRAMES, framesBeforeSeek, 0.0);
        mpg123_replace_reader_handle(
            handle,
            [](void* cursor, void* to, std::size_t count) {
                return static_cast<mpg123_ssize_t>(static_cast<ByteCursor*>(cursor)->read(to, count));
            },
            [](void* cursor, off_t offset, int whence) -> off_t {
                return static_cast<ByteCursor*>(cursor)->seek(offset, whence);
            },
            nullptr);

        long rate = 0;
        int channels = 0;
        int encoding = 0;
        if (mpg123_open_handle(handle, &cursor_) != MPG123_OK || mpg123_scan(handle) != MPG123_OK ||
            mpg123_getformat(handle, &rate, &channels, &encoding) != MPG123_OK ||
            encoding != MPG123_ENC_FLOAT_32)
            stream.fail("the file is damaged: its MPEG audio cannot be decoded; copy or download it again");
        setFormat({static_cast<double>(rate), static_cast<std::size_t>(channels),
                   static_cast<std::uint64_t>(std::max<off_t>(mpg123_length(handle), 0))});
    }

private:
    std::size_t decode(std::span<float> interleaved) override {
        std::size_t bytes = 0;
        const int result = mpg123_read(handle_.get(), interleaved.data(), interleaved.size_bytes(), &bytes);
        cursor_.bytes().check();
        if (result != MPG123_OK && result != MPG123_DONE)
            failAsDamaged();
        return bytes / sizeof(float) / format().channels;
    }

    bool moveTo(std::uint64_t frame) override {
        return mpg123_seek(handle_.get(), static_cast<off_t>(frame), SEEK_SET) >= 0;
    }

    ByteCursor cursor_;
    Mpg123 handle_ = makeMpg123();
};

template <bool stereo>
std::unique_ptr<Decoder> openStream(const Bytes& stream) {
    return std::make_unique<MpegDecoder>(stream, stereo);
}

} // namespace

std::unique_ptr<Decoder> openMpeg(const Bytes& file) {
    MpegStreams found = findMpegStreams(file);
    if (found.streams.empty())
        refuseUnknown(file);
    std::unique_ptr<Decoder> decoder =
        joinStreams(std::move(found.streams), found.stereo ? openStream<true> : openStream<false>);
    if (found.skippedBytes > 0)
        decoder->metadata().warnings.push_back(
            "it may be cut or damaged: what is not whole MPEG frames was left out, " +
            counted(found.skippedBytes, "byte") + " in all, first at " + decimal(found.firstSkipSeconds) +
            " s");
    return decoder;
}

} // namespace auricle
