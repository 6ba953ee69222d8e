// WAV, RF64, W64, AIFF and CAF. libsndfile decodes them, but it reads a truncated file as a shorter one and
// passes over most channel labels, so their chunks are walked here first.
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/AmbixChunk.h"
#include "Room/Audio/Decoding/CoreAudioLayout.h"
#include "Room/Audio/Decoding/Id3.h"
#include "Room/Audio/Decoding/WavChunks.h"

#include <algorithm>
#include <array>

namespace auricle {
namespace {

enum class Family { wav, aiff, caf };

/// How a container strings its chunks together.
struct Chunking {
    Family family;
    std::uint64_t firstOffset;
    std::uint64_t idBytes;
    std::size_t sizeBytes;
    Endian endian;
    std::uint64_t alignment;
    std::uint64_t countedHeaderBytes; ///< W64 counts a chunk's header in its size.
    std::string_view audioId;
    std::uint64_t audioPrefixBytes; ///< Of the fields that come before the samples in that chunk.
};

constexpr Chunking riff{Family::wav, 12, 4, 4, Endian::little, 2, 0, "data", 0};
constexpr Chunking rifx{Family::wav, 12, 4, 4, Endian::big, 2, 0, "data", 0};
constexpr Chunking w64{Family::wav, 40, 16, 8, Endian::little, 8, 24, "data", 0};
constexpr Chunking aiff{Family::aiff, 12, 4, 4, Endian::big, 2, 0, "SSND", 8};
constexpr Chunking caf{Family::caf, 8, 4, 8, Endian::big, 1, 0, "data", 4};

constexpr int mostChunks = 10000;
constexpr std::uint64_t most32 = 0xFFFFFFFF;

const Chunking& chunkingOf(const Bytes& file) {
    return file.has(0, "RIFX")   ? rifx
           : file.has(0, "riff") ? w64
           : file.has(0, "FORM") ? aiff
           : file.has(0, "caff") ? caf
                                 : riff;
}

/// Encodings that libsndfile lacks, by their code in WAV or in CAF.
struct ForeignEncoding {
    std::uint64_t code;
    std::string_view name;
};

constexpr auto foreignEncodings = std::to_array<ForeignEncoding>({{0x00FF, "AAC in WAV"},
                                                                  {0x0161, "WMA in WAV"},
                                                                  {0x2000, "AC-3 in WAV"},
                                                                  {0x2001, "DTS in WAV"},
                                                                  {0x5750, "WavPack in WAV"},
                                                                  {0x61616320, "AAC in CAF"},
                                                                  {0x61632D33, "AC-3 in CAF"},
                                                                  {0x65632D33, "E-AC-3 in CAF"},
                                                                  {0x6F707573, "Opus in CAF"}});

class ChunkedFile {
public:
    explicit ChunkedFile(const Bytes& file) : file_(file), chunking_(chunkingOf(file)), audio_(file) {
        wav_.endian = chunking_.endian;
        const Chunk audio = readUpToAudio();
        if (file.has(audio.body + chunking_.audioPrefixBytes, file.text(0, 12)))
            file.fail("the file is damaged: it was written to a pipe, and has its header again where the "
                      "audio should be; write it as WAV instead");
        audio_ = file.part(audio.body, audioBytesOf(audio));
        if (resized_)
            file_ = file_.patched(audio.body - chunking_.sizeBytes, sizeFieldFor(audio_.size()));
        readAfterAudio(audio.body + audio_.size());
    }

    std::unique_ptr<Decoder> open() {
        for (const ForeignEncoding& foreign : foreignEncodings)
            if (foreign.code == encoding())
                refuseFormat(file_, std::string(foreign.name));
        std::unique_ptr<Decoder> decoder = openSamples();
        labelChannels(decoder->format().channels, decoder->metadata());
        return decoder;
    }

private:
    struct Chunk {
        std::string id;
        std::uint64_t body = 0;
        std::uint64_t size = 0;
    };

    [[nodiscard]] std::uint64_t headerBytes() const { return chunking_.idBytes + chunking_.sizeBytes; }
    [[nodiscard]] std::uint64_t encoding() const {
        return chunking_.family == Family::caf ? cafEncoding_ : wav_.code;
    }

    [[nodiscard]] std::uint64_t aligned(std::uint64_t size) const {
        return (size + chunking_.alignment - 1) / chunking_.alignment * chunking_.alignment;
    }

    [[nodiscard]] std::string sizeFieldFor(std::uint64_t size) const {
        return packed(chunking_.sizeBytes == 4 ? std::min(size, most32) : size + chunking_.countedHeaderBytes,
                      chunking_.sizeBytes, chunking_.endian);
    }

    [[nodiscard]] Chunk chunkAt(std::uint64_t offset) const {
        const std::uint64_t field =
            file_.number(offset + chunking_.idBytes, chunking_.sizeBytes, chunking_.endian);
        return {file_.text(offset, 4), offset + headerBytes(),
                field - std::min(field, chunking_.countedHeaderBytes)};
    }

    /// The whole chunk that follows one that ends at `end`. Not every program pads an odd size.
    [[nodiscard]] std::optional<Chunk> chunkAfter(std::uint64_t end) const {
        for (const std::uint64_t offset : {aligned(end), end}) {
            if (offset + headerBytes() > file_.size())
                continue;
            Chunk chunk = chunkAt(offset);
            if (isChunkId(chunk.id) && chunk.size <= file_.size() - chunk.body && !file_.has(0, chunk.id))
                return chunk;
        }
        return {};
    }

    Chunk readUpToAudio() {
        std::uint64_t offset = chunking_.firstOffset;
        for (int count = 0; count < mostChunks; ++count) {
            Chunk chunk = chunkAt(offset);
            if (chunk.id == chunking_.audioId)
                return chunk;
            if (chunk.size > file_.size() - chunk.body)
                file_.fail("the file is truncated or damaged before its audio; copy or download it again");
            read(chunk);
            offset = chunk.body + aligned(chunk.size);
        }
        file_.fail("the file is damaged: no audio follows its header");
    }

    /// The size that the header claims, unless its writer could not know or could not store the true one.
    std::uint64_t audioBytesOf(const Chunk& audio) {
        const bool rf64 = file_.has(12, "ds64") && audio.size == most32;
        const bool narrow = chunking_.sizeBytes == 4 && !rf64;
        const std::uint64_t claimed = rf64 ? file_.number(28, 8, Endian::little) : audio.size;
        const std::uint64_t held = file_.size() - audio.body;
        // A writer that knew the size of the file knew that of the audio too.
        const bool placeholder =
            narrow ? standsForUnknownSize(claimed) && file_.number(4, 4, chunking_.endian) + 8 != file_.size()
                   : claimed >> 62U != 0;
        if (claimed == held || (claimed < held && chunkAfter(audio.body + claimed)))
            return claimed;
        if (placeholder || claimed <= chunking_.audioPrefixBytes) {
            resized_ = true;
            if (chunking_.family == Family::aiff && held > most32)
                file_.fail("it holds more than the 4 GB that AIFF allows; write it as WAV instead");
            return wav_.raw(file_) && chunking_.alignment == 2
                       ? wholeFrameBytes(0, file_.part(audio.body), wav_)
                       : held;
        }
        checkHeld(file_, claimed, held);
        // Past 4 GB, some programs let the size wrap around.
        resized_ = narrow && held - claimed > most32 && wav_.raw(file_);
        return resized_ ? claimed + ((held - claimed) & ~most32) : claimed;
    }

    void readAfterAudio(std::uint64_t end) {
        for (int count = 0; count < mostChunks; ++count) {
            const std::optional<Chunk> chunk = chunkAfter(end);
            if (!chunk)
                break;
            read(*chunk);
            end = chunk->body + chunk->size;
        }
        // A recorder that stopped short of mending its header leaves audio here, and so does joining files.
        const Bytes rest = file_.part(aligned(end));
        if (rest.size() > id3v1Bytes && id3BytesAt(rest, 0) == 0 && !rest.has(0, "APETAGEX") &&
            !rest.allZero())
            metadata_.warnings.push_back(surplusWarning(rest.size()));
        if (rest.has(0, file_.text(0, 4))) // libsndfile would fail at the second header.
            file_ = file_.part(0, end);
    }

    void read(const Chunk& chunk) {
        const Bytes body = file_.part(chunk.body, chunk.size);
        if (chunking_.family == Family::wav) {
            readWavChunk(chunk.id, body, wav_, metadata_);
        } else if (chunk.id == "ID3 " || chunk.id == "id3 ") {
            readId3(body, metadata_);
        } else if (chunk.id == "CHAN" || chunk.id == "chan") {
            layout_ = body;
            // ffmpeg leaves no name in an AIFF file, but it alone puts the layout before the format.
            metadata_.byFfmpeg = metadata_.byFfmpeg || file_.has(chunk.body + chunk.size, "COMM");
        } else if (chunk.id == "desc") {
            cafEncoding_ = body.number(8, 4, Endian::big);
        } else if (chunk.id == "info") {
            readCafInfo(body);
        } else if (chunk.id == "uuid") {
            readAmbixChunk(body, metadata_);
        }
    }

    /// After a count come keys and values in turn, each ended by a zero.
    void readCafInfo(const Bytes& body) {
        constexpr std::uint64_t mostBytes = 1'000'000;
        const std::string texts = body.text(4, mostBytes);
        for (std::size_t key = 0; key < texts.size();) {
            const std::string_view name(texts.c_str() + key);
            const std::string_view value(texts.c_str() + std::min(key + name.size() + 1, texts.size()));
            metadata_.take(name, value);
            key += name.size() + value.size() + 2;
        }
    }

    std::unique_ptr<Decoder> openSamples() {
        const bool mpeg = wav_.code == 0x50 || wav_.code == 0x55;
        const std::optional<RawFormat> raw = resized_ ? wav_.raw(file_) : std::nullopt;
        // BW64 is RF64 under another name, which libsndfile does not know.
        if (!mpeg && !raw)
            return openSndfile(file_.has(0, "BW64") ? file_.patched(0, "RF64") : file_, metadata_);

        std::unique_ptr<Decoder> decoder = raw ? openRaw(audio_, *raw) : openMpeg(audio_);
        for (const std::string& warning : decoder->metadata().warnings)
            metadata_.warnings.push_back(warning);
        decoder->metadata() = metadata_;
        return decoder;
    }

    void labelChannels(std::size_t channels, Metadata& metadata) const {
        constexpr std::uint64_t appleLossless = 0x616C6163;
        if (layout_)
            readCoreAudioLayout(*layout_, channels, metadata);
        else if (cafEncoding_ == appleLossless)
            metadata.labels = appleLosslessOrder(channels);
    }

    Bytes file_;
    Chunking chunking_;
    Bytes audio_;
    bool resized_ = false; ///< The audio's size is not what the header says.
    WavFormat wav_;
    std::uint64_t cafEncoding_ = 0;
    std::optional<Bytes> layout_;
    Metadata metadata_;
};

} // namespace

std::unique_ptr<Decoder> openChunked(const Bytes& file) {
    return ChunkedFile(file).open();
}

} // namespace auricle
