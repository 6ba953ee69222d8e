// Decoding by libsndfile, which serves every format that has no library of its own here.
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/SoundFile.h"

#include <algorithm>

namespace auricle {
namespace {

class SndfileDecoder final : public Decoder {
public:
    SndfileDecoder(const Bytes& bytes, const SF_INFO& given, Metadata known)
        : Decoder(bytes.name()), file_(bytes, given) {
        const SF_INFO& info = file_.info();
        if (info.frames == SF_COUNT_MAX)
            bytes.fail("the file does not state its length, so it may be truncated; encode it again");
        setFormat({static_cast<double>(info.samplerate), static_cast<std::size_t>(info.channels),
                   static_cast<std::uint64_t>(std::max<sf_count_t>(info.frames, 0))});

        metadata() = std::move(known);
        for (const auto& [key, id] : {std::pair{"title", SF_STR_TITLE},
                                      {"artist", SF_STR_ARTIST},
                                      {"album", SF_STR_ALBUM},
                                      {"track", SF_STR_TRACKNUMBER},
                                      {"comment", SF_STR_COMMENT}})
            if (const char* text = sf_get_string(file_.handle(), id))
                metadata().take(key, text);
    }

private:
    std::size_t decode(std::span<float> interleaved) override {
        const sf_count_t frames =
            sf_readf_float(file_.handle(), interleaved.data(),
                           static_cast<sf_count_t>(interleaved.size() / format().channels));
        file_.check();
        if (frames < 0 || sf_error(file_.handle()) != SF_ERR_NO_ERROR)
            failAsDamaged();
        return static_cast<std::size_t>(frames);
    }

    bool moveTo(std::uint64_t frame) override {
        return sf_seek(file_.handle(), static_cast<sf_count_t>(frame), SEEK_SET) >= 0;
    }

    SoundFile file_;
};

} // namespace

std::unique_ptr<Decoder> openSndfile(const Bytes& file, Metadata metadata) {
    return std::make_unique<SndfileDecoder>(file, SF_INFO{}, std::move(metadata));
}

std::unique_ptr<Decoder> openRaw(const Bytes& samples, const RawFormat& format) {
    const SF_INFO info{0, format.sampleRate, format.channels, SF_FORMAT_RAW | format.encoding, 0, 0};
    return std::make_unique<SndfileDecoder>(samples, info, Metadata{});
}

} // namespace auricle
