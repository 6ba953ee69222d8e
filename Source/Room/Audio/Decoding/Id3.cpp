#include "Room/Audio/Decoding/Id3.h"

#include "Room/Audio/Decoding/Mpg123.h"

namespace auricle {

std::uint64_t id3BytesAt(const Bytes& bytes, std::uint64_t offset) {
    constexpr std::uint64_t headerBytes = 10;
    if (!bytes.has(offset, "ID3") || offset + headerBytes > bytes.size())
        return 0;
    const std::uint64_t version = bytes.number(offset + 3, 1, Endian::big);
    const bool footer = version == 4 && (bytes.number(offset + 5, 1, Endian::big) & 0x10U) != 0;
    std::uint64_t size = 0;
    for (const char digit : bytes.text(offset + 6, 4))
        size = size << 7U | (static_cast<unsigned char>(digit) & 0x7FU);
    return version < 2 || version > 4 ? 0 : headerBytes + size + (footer ? headerBytes : 0);
}

void readId3(const Bytes& bytes, Metadata& metadata) {
    constexpr std::uint64_t mostBytes = 64'000'000;
    const std::uint64_t size = id3BytesAt(bytes, 0);
    if (size > mostBytes)
        metadata.warnings.emplace_back("its ID3 tag is larger than the limit of 64 MB, and was left out");
    if (size == 0 || size > mostBytes)
        return;

    // libmpg123 parses the tag on its way to a first frame, which it never finds here.
    const std::string tag = bytes.text(0, size) + std::string(4, '\0');
    const Mpg123 parser = makeMpg123();
    mpg123_open_feed(parser.get());
    mpg123_feed(parser.get(), reinterpret_cast<const unsigned char*>(tag.data()), tag.size());
    mpg123_framebyframe_next(parser.get());
    mpg123_id3v2* frames = nullptr;
    if (mpg123_id3(parser.get(), nullptr, &frames) != MPG123_OK || frames == nullptr)
        return;
    for (const mpg123_text& frame : std::span(frames->text, frames->texts))
        if (frame.text.fill > 0)
            metadata.take({frame.id, sizeof frame.id}, {frame.text.p, frame.text.fill});
}

bool endsWithId3v1(const Bytes& bytes) {
    return bytes.size() >= id3v1Bytes && bytes.has(bytes.size() - id3v1Bytes, "TAG");
}

void readId3v1(const Bytes& bytes, Metadata& metadata) {
    if (!endsWithId3v1(bytes))
        return;
    const Bytes tag = bytes.part(bytes.size() - id3v1Bytes);
    metadata.take("title", tag.text(3, 30));
    metadata.take("artist", tag.text(33, 30));
    metadata.take("album", tag.text(63, 30));
    // Version 1.1 ends the comment early, with a zero, and puts the track after it.
    if (const std::uint64_t track = tag.number(125, 2, Endian::big); track > 0 && track < 256)
        metadata.take("track", std::to_string(track));
}

} // namespace auricle
