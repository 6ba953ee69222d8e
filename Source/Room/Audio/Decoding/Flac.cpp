// What libsndfile does not read in a FLAC file: the channel mask, a length that the header lacks because it
// was written to a pipe, and further streams that were joined to the first. The format is RFC 9639.
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/Id3.h"

#include <algorithm>
#include <bit>

namespace auricle {
namespace {

/// The stream's length is the low 36 bits of the five bytes here.
constexpr std::uint64_t lengthOffset = 21;
constexpr std::uint64_t lengthMask = (std::uint64_t{1} << 36U) - 1;

/// The marker, and the header of a STREAMINFO block, which may be the last block.
bool beginsStream(const Bytes& file, std::uint64_t offset) {
    return offset + 8 <= file.size() && (file.number(offset + 4, 4, Endian::big) & 0x7FFFFFFFU) == 34;
}

void readComments(const Bytes& block, Metadata& metadata) {
    std::uint64_t offset = 0;
    const auto nextText = [&] {
        const std::uint64_t length = block.number(offset, 4, Endian::little);
        offset += 4 + length;
        return block.text(offset - length, length);
    };
    const std::string vendor = nextText();
    metadata.byFfmpeg = vendor.starts_with("Lavf") || vendor == "ffmpeg";
    for (offset += 4; offset + 4 <= block.size();)
        metadata.takeComment(nextText());
}

/// Returns where the frames begin.
std::uint64_t readBlocks(const Bytes& stream, Metadata& metadata) {
    constexpr std::uint64_t commentBlock = 4;
    std::uint64_t offset = 4;
    for (bool last = false; !last;) {
        const std::uint64_t type = stream.number(offset, 1, Endian::big);
        const std::uint64_t size = stream.number(offset + 1, 3, Endian::big);
        if ((type & 0x7FU) == commentBlock && size >= 8)
            readComments(stream.part(offset + 4, size), metadata);
        last = type >= 0x80;
        offset += 4 + size;
    }
    return offset;
}

/// 0 for bytes that end with their own checksum.
template <unsigned width, unsigned polynomial>
unsigned crcOf(std::string_view bytes) {
    unsigned crc = 0;
    for (const char byte : bytes) {
        crc ^= unsigned{static_cast<unsigned char>(byte)} << (width - 8);
        for (int bit = 0; bit < 8; ++bit)
            crc = (crc << 1U ^ (crc >> (width - 1) != 0 ? polynomial : 0U)) & ((1U << width) - 1);
    }
    return crc;
}

struct Block {
    std::uint64_t first = 0;
    std::uint64_t frames = 0;
};

/// From the header that begins `bytes`, if one does. Blocks of a fixed size, `usualFrames`, are numbered.
std::optional<Block> blockAt(std::string_view bytes, std::uint64_t usualFrames) {
    const auto at = [&](std::size_t i) {
        return i < bytes.size() ? unsigned{static_cast<unsigned char>(bytes[i])} : 0U;
    };
    const unsigned sizeCode = at(2) >> 4U;
    const unsigned rateCode = at(2) & 15U;
    if (at(0) != 0xFF || (at(1) & 0xFEU) != 0xF8 || sizeCode == 0)
        return {};

    // The number is coded as UTF-8 codes a character.
    const auto ones = static_cast<unsigned>(std::countl_one(static_cast<unsigned char>(at(4))));
    std::uint64_t number = at(4) & 0x7FU >> ones;
    std::size_t next = 5;
    for (; next < 4 + ones; ++next)
        number = number << 6U | (at(next) & 0x3FU);

    Block block{(at(1) & 1U) != 0 ? number : number * usualFrames,
                sizeCode == 1 ? 192U : (sizeCode < 6 ? 144U : 1U) << sizeCode};
    if (sizeCode == 6 || sizeCode == 7) {
        block.frames = 1 + (sizeCode == 6 ? at(next) : at(next) << 8U | at(next + 1));
        next += sizeCode - 5;
    }
    next += rateCode == 12 ? 1 : rateCode == 13 || rateCode == 14 ? 2 : 0;
    return crcOf<8, 0x07>(bytes.substr(0, next + 1)) == 0 ? std::optional(block) : std::nullopt;
}

/// The length by the first and the last frame. Nothing unless a whole frame ends the stream.
std::optional<std::uint64_t> lengthOf(const Bytes& frames, std::uint64_t usualFrames) {
    constexpr int mostCandidates = 8;
    const std::uint64_t end = frames.size() - (endsWithId3v1(frames) ? id3v1Bytes : 0);
    // No frame is larger than eight channels of 32 bits that were not compressed.
    const std::uint64_t searched = std::min(end, 33 * usualFrames + 1024);
    const std::string tail = frames.text(end - searched, searched);
    const std::optional<Block> first = blockAt(frames.text(0, 16), usualFrames);
    int candidates = 0;
    for (std::size_t at = tail.size(); first && at-- > 0 && candidates < mostCandidates;) {
        const std::string_view frame = std::string_view(tail).substr(at);
        if (const std::optional<Block> last = blockAt(frame, usualFrames)) {
            if (last->first >= first->first && crcOf<16, 0x8005>(frame) == 0)
                return last->first + last->frames - first->first;
            ++candidates;
        }
    }
    return {};
}

std::unique_ptr<Decoder> openStream(const Bytes& stream) {
    Metadata metadata;
    const Bytes frames = stream.part(readBlocks(stream, metadata));

    // The format leaves open whether the surrounds of 5.0 and 5.1 are at the back or the sides. ffmpeg
    // writes a mask for the back.
    const std::uint64_t channels = 1 + (stream.number(20, 1, Endian::big) >> 1U & 7U);
    if (metadata.labels.empty() && metadata.byFfmpeg && (channels == 5 || channels == 6))
        metadata.labels = labelsIn(channels == 5 ? "FL FR FC SL SR" : "FL FR FC LFE SL SR");

    const std::uint64_t field = stream.number(lengthOffset, 5, Endian::big);
    const std::uint64_t stated = field & lengthMask;
    const std::uint64_t length =
        std::max(stated, lengthOf(frames, stream.number(10, 2, Endian::big)).value_or(0) & lengthMask);
    if (length == 0)
        stream.fail(frames.size() == 0 ? noAudioCause
                                       : "the file is truncated: it does not state its length, and its last "
                                         "frame is not whole; copy or download it again");
    return openSndfile(stream.patched(lengthOffset, packed(field - stated + length, 5, Endian::big)),
                       std::move(metadata));
}

} // namespace

std::unique_ptr<Decoder> openFlac(const Bytes& file) {
    std::vector<Bytes> streams;
    for (std::uint64_t start = 0; start < file.size(); start += streams.back().size()) {
        Metadata ignored;
        std::uint64_t end = file.find("fLaC", start + readBlocks(file.part(start), ignored));
        while (end < file.size() && !beginsStream(file, end))
            end = file.find("fLaC", end + 1);
        addStream(streams, file.part(start, end - start));
    }
    return joinStreams(std::move(streams), openStream);
}

} // namespace auricle
