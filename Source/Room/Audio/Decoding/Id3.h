// ID3 tags, which MP3 files have at either end, and WAV and AIFF files in a chunk.
#pragma once

#include "Room/Audio/Bytes.h"
#include "Room/Audio/Decoding/Metadata.h"

namespace auricle {

inline constexpr std::uint64_t id3v1Bytes = 128;

/// The size of the tag of version 2 that begins at `offset`, or 0 if none does.
[[nodiscard]] std::uint64_t id3BytesAt(const Bytes& bytes, std::uint64_t offset);

/// From the tag of version 2 that begins `bytes`, if there is one. One of over 64 MB gives a warning instead.
void readId3(const Bytes& bytes, Metadata& metadata);

[[nodiscard]] bool endsWithId3v1(const Bytes& bytes);

/// From the tag of version 1 that ends `bytes`, if there is one.
void readId3v1(const Bytes& bytes, Metadata& metadata);

} // namespace auricle
