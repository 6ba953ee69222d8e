// A decoder for each kind of file. All throw FileError.
#pragma once

#include "Room/Audio/Bytes.h"
#include "Room/Audio/Decoding/Decoder.h"

namespace auricle {

class Pipe;

/// WAV and its relatives, AIFF and CAF.
[[nodiscard]] std::unique_ptr<Decoder> openChunked(const Bytes& file);
[[nodiscard]] std::unique_ptr<Decoder> openFlac(const Bytes& file);
[[nodiscard]] std::unique_ptr<Decoder> openOgg(const Bytes& file);
[[nodiscard]] std::unique_ptr<Decoder> openMpeg(const Bytes& file);
[[nodiscard]] std::unique_ptr<Decoder> openWir(const Bytes& file);
[[nodiscard]] std::unique_ptr<Decoder> openPipedWav(const Pipe& pipe);

/// One link of an Ogg file.
[[nodiscard]] std::unique_ptr<Decoder> openVorbis(const Bytes& link, int serial);
[[nodiscard]] std::unique_ptr<Decoder> openOpus(const Bytes& link);

/// Samples without a header. `encoding` is libsndfile's, with the byte order.
struct RawFormat {
    int sampleRate = 0;
    int channels = 0;
    int encoding = 0;
};

[[nodiscard]] std::unique_ptr<Decoder> openRaw(const Bytes& samples, const RawFormat& format);

/// Whatever libsndfile reads, with the tags that it finds added to `metadata`.
[[nodiscard]] std::unique_ptr<Decoder> openSndfile(const Bytes& file, Metadata metadata = {});

/// Adds a stream to those that a file holds one after another. Refuses more than 10,000.
void addStream(std::vector<Bytes>& streams, const Bytes& stream);

/// Plays one or more streams in turn, with the first one's tags. They must agree in rate and channels,
/// except that mono joins stereo.
[[nodiscard]] std::unique_ptr<Decoder> joinStreams(std::vector<Bytes> streams,
                                                   std::unique_ptr<Decoder> (*open)(const Bytes&));

/// Whether a size of 32 bits is one that programs write on a pipe, where they cannot go back and mend it.
[[nodiscard]] bool standsForUnknownSize(std::uint64_t bytes);

/// Refuses a file that holds fewer bytes of audio than its header claims.
void checkHeld(const Bytes& file, std::uint64_t claimedBytes, std::uint64_t heldBytes);

} // namespace auricle
