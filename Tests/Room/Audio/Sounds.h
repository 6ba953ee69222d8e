// Sounds as other programs write them, made with libsndfile and by editing its bytes.
#pragma once

#include "Room/Audio/AudioReader.h"
#include "Room/Fixtures.h"
#include "Support/TestFiles.h"

#include <algorithm>

#include <sndfile.h>

namespace auricle::test {

inline constexpr int wav16 = SF_FORMAT_WAV | SF_FORMAT_PCM_16;
inline constexpr int aiff16 = SF_FORMAT_AIFF | SF_FORMAT_PCM_16;
inline constexpr int caf16 = SF_FORMAT_CAF | SF_FORMAT_PCM_16;
inline constexpr int flac16 = SF_FORMAT_FLAC | SF_FORMAT_PCM_16;
inline constexpr int vorbis = SF_FORMAT_OGG | SF_FORMAT_VORBIS;
inline constexpr int opus = SF_FORMAT_OGG | SF_FORMAT_OPUS;
inline constexpr int mp3 = SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III;

[[nodiscard]] inline std::string encoded(const Channels& channels, int format, int rate = 48000) {
    const Scratch scratch;
    return readBytes(saveAudio(scratch / "sound", channels, format, rate));
}

/// The file is gone afterwards, but for the reader.
[[nodiscard]] inline AudioReader readerOf(const std::string& bytes) {
    const Scratch scratch;
    writeBytes(scratch / "sound", bytes);
    return AudioReader(scratch / "sound");
}

/// From where the reader stands to the end, interleaved.
inline std::vector<float> readRest(AudioReader& reader) {
    std::vector<float> all;
    std::vector<float> piece(1001);
    while (const std::size_t frames = reader.read(piece))
        all.insert(all.end(), piece.data(), piece.data() + frames * reader.channels());
    return all;
}

inline std::vector<float> readAll(const std::filesystem::path& file) {
    AudioReader reader(file);
    return readRest(reader);
}

[[nodiscard]] inline std::string little(std::uint64_t value, std::size_t width = 4) {
    std::string bytes(width, '\0');
    poke(bytes, 0, value, width);
    return bytes;
}

[[nodiscard]] inline std::string big(std::uint64_t value, std::size_t width = 4) {
    std::string bytes = little(value, width);
    std::reverse(bytes.begin(), bytes.end());
    return bytes;
}

[[nodiscard]] inline std::string riffChunk(const std::string& id, const std::string& body) {
    return id + little(body.size()) + body + std::string(body.size() % 2, '\0');
}

/// A WAV whose audio, which must come last, claims another size.
[[nodiscard]] inline std::string claiming(std::string wav, std::uint64_t audioBytes) {
    const std::size_t size = wav.find("data") + 4;
    poke(wav, 4, std::min<std::uint64_t>(audioBytes + size - 4, 0xFFFFFFFF));
    poke(wav, size, audioBytes);
    return wav;
}

/// An AIFF or CAF file with a Core Audio layout of `fields` before its audio.
[[nodiscard]] inline std::string withLayout(std::string file, const std::string& fields) {
    if (file.starts_with("caff"))
        return file.insert(52, "chan" + big(fields.size(), 8) + fields);
    file.insert(file.find("SSND"), "CHAN" + big(fields.size()) + fields);
    return file.replace(4, 4, big(file.size() - 8));
}

/// A FLAC file of libsndfile's, whose second and last block holds its comments, with others there.
[[nodiscard]] inline std::string withComments(std::string flac, const std::string& vendor,
                                              const std::vector<std::string>& comments) {
    std::string block = little(vendor.size()) + vendor + little(comments.size());
    for (const std::string& comment : comments)
        block += little(comment.size()) + comment;
    return flac.replace(43, 3U + static_cast<unsigned char>(flac.at(45)), big(block.size(), 3) + block);
}

/// A tag of version 2.3 and under 128 bytes. Each text begins with the byte that gives its encoding.
[[nodiscard]] inline std::string id3Tag(const std::map<std::string, std::string>& texts) {
    std::string frames;
    for (const auto& [id, text] : texts)
        frames.append(id).append(big(text.size())).append(2, '\0').append(text);
    return "ID3\3" + big(frames.size(), 6) + frames;
}

} // namespace auricle::test
