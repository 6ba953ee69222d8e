// A WAV on a pipe, read once and in constant memory. Its header often cannot give its length.
#include "Base/System/Pipe.h"
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Id3.h"
#include "Room/Audio/Decoding/WavChunks.h"

#include <algorithm>

namespace auricle {
namespace {

constexpr std::uint64_t mostHeaderBytes = 64'000'000;
constexpr std::size_t pieceBytes = 1U << 18U;

/// Of a longer chunk, such as one with a picture, only this much is looked at.
constexpr std::size_t keptChunkBytes = 1U << 20U;

class PipedWavDecoder final : public Decoder {
public:
    explicit PipedWavDecoder(const Pipe& pipe) : Decoder(pipe.name()), pipe_(pipe) {
        checkSignature();
        const std::uint64_t claimed = readUpToAudio();
        const std::optional<RawFormat> raw = wav_.raw(peek(0));
        if (!raw)
            fail("a WAV on a pipe must hold plain integers or floats; give ffmpeg -c:a pcm_f32le, or name "
                 "the file");
        raw_ = *raw;
        Format format{static_cast<double>(wav_.sampleRate), wav_.channels};
        if (claimed != 0 && !standsForUnknownSize(claimed)) {
            audioBytes_ = claimed;
            format.frames = claimed / wav_.blockBytes;
        }
        setFormat(format);
        if (format.frames == 0U || peek(1).size() == 0)
            fail(noAudioCause);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { Bytes(name(), {}).fail(cause); }

    /// Returns whether `count` bytes are waiting; if not, the pipe has ended.
    bool await(std::size_t count) {
        if (const std::size_t had = waiting_.size(); had < count) {
            waiting_.resize(count);
            waiting_.resize(had + pipe_.read(std::span(waiting_).subspan(had)));
        }
        return waiting_.size() >= count;
    }

    /// The next bytes, which stay to be read. Fewer at the end.
    Bytes peek(std::size_t count) {
        await(count);
        return {name(), waiting_.substr(0, count)};
    }

    /// Returns how many there were.
    std::uint64_t skip(std::uint64_t count) {
        std::uint64_t done = 0;
        while (done < count) {
            const std::size_t wanted = std::min<std::uint64_t>(count - done, pieceBytes);
            const std::size_t got = await(wanted) ? wanted : waiting_.size();
            waiting_.erase(0, got);
            done += got;
            if (got < wanted)
                break;
        }
        return done;
    }

    void checkSignature() {
        const Bytes start = peek(1024);
        if (start.size() == 0)
            fail("it is empty; see whether the program before the pipe failed");
        if (!(start.has(0, "RIFF") || start.has(0, "RF64") || start.has(0, "BW64")) ||
            !start.has(8, "WAVE")) {
            const std::string format = foreignFormatOf(start);
            fail("this is " + (format.empty() ? "not WAV" : format) +
                 ", and only WAV is read from a pipe; name the file, or convert it on the way: " +
                 ffmpegPipe("-"));
        }
        skip(12);
    }

    /// Returns the size that the header gives the audio.
    std::uint64_t readUpToAudio() {
        std::optional<std::uint64_t> size64;
        for (std::uint64_t offset = 0;;) {
            const Bytes header = peek(8);
            const std::uint64_t size = header.number(4, 4, Endian::little);
            offset += skip(8) + size;
            if (header.has(0, "data"))
                return size == 0xFFFFFFFF ? size64.value_or(size) : size;
            if (offset > mostHeaderBytes)
                fail("more than the limit of 64 MB comes before its audio; name the file instead");
            const Bytes body = peek(std::min<std::uint64_t>(size, keptChunkBytes));
            if (header.has(0, "ds64"))
                size64 = body.number(8, 8, Endian::little);
            readWavChunk(header.text(0, 4), body, wav_, metadata());
            skip(size + size % 2);
        }
    }

    /// Reads to the end, so that the writer finishes, and warns of anything but chunks.
    void drain() {
        takenBytes_ += skip(audioBytes_.value_or(takenBytes_) - takenBytes_);
        if (takenBytes_ % 2 != 0 && peek(1).allZero())
            skip(1);
        std::uint64_t surplus = 0;
        for (Bytes header = peek(8); header.size() == 8 && surplus == 0; header = peek(8)) {
            if (!isChunkId(header.text(0, 4)) || header.has(0, "RIFF"))
                break;
            const std::uint64_t size = 8 + header.number(4, 4, Endian::little);
            if (const std::uint64_t got = skip(size + size % 2); got < size)
                surplus = got;
        }
        if (surplus += skip(Bytes::all); surplus > id3v1Bytes)
            metadata().warnings.push_back(surplusWarning(surplus));
    }

    std::size_t decode(std::span<float> interleaved) override {
        std::uint64_t frames =
            std::min<std::uint64_t>(interleaved.size() / wav_.channels, pieceBytes / wav_.blockBytes);
        // Where the end is not known, the bytes that may be a trailing chunk are held back.
        if (!audioBytes_ && !await(frames * wav_.blockBytes + longestTrailerBytes))
            audioBytes_ = wholeFrameBytes(takenBytes_, {name(), waiting_}, wav_);
        if (audioBytes_)
            frames = std::min(frames, (*audioBytes_ - takenBytes_) / wav_.blockBytes);
        if (frames == 0) {
            drain();
            return 0;
        }
        const Bytes samples = peek(frames * wav_.blockBytes);
        takenBytes_ += skip(samples.size());
        if (samples.size() < frames * wav_.blockBytes)
            fail("the audio is truncated: its header claims " + std::to_string(audioBytes_.value_or(0)) +
                 " bytes but " + std::to_string(takenBytes_) +
                 " came; see whether the program before the pipe failed, or only guessed the length");
        return openRaw(samples, raw_)->read(interleaved);
    }

    bool moveTo(std::uint64_t /*frame*/) override { return false; }

    Pipe pipe_;
    std::string waiting_; ///< Read from the pipe, and not yet used.
    WavFormat wav_;
    RawFormat raw_;
    std::optional<std::uint64_t> audioBytes_; ///< Absent until the header or the pipe's end has told.
    std::uint64_t takenBytes_ = 0;
};

} // namespace

std::unique_ptr<Decoder> openPipedWav(const Pipe& pipe) {
    return std::make_unique<PipedWavDecoder>(pipe);
}

} // namespace auricle
