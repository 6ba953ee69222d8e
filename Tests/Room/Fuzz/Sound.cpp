// Fuzzes the reading of sounds, from a file and from a pipe. The input's first byte picks a whole small
// file, and the second cuts its end. Each further three flip bits at one place, or repeat what follows it.
#include "Base/Errors.h"
#include "Base/System/Pipe.h"
#include "Room/Audio/Sounds.h"

#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

using namespace auricle;
using namespace auricle::test;

namespace {

std::vector<std::string> wholeFiles() {
    const Channels pair = distinctChannels(2, 3000);
    const Channels four = distinctChannels(4, 16);
    const std::string id3 = id3Tag({{"TIT2", "\3Title"}, {"TRCK", "\3One"}});
    const std::string tags = riffChunk("LIST", "INFO" + riffChunk("INAM", "Title"));
    const std::string wav = encoded(four, SF_FORMAT_WAVEX | SF_FORMAT_PCM_24);
    const std::string flac =
        withComments(encoded(four, flac16), "Lavf", {"ARTIST=A", "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0xf"});
    const std::string mpeg = encoded(pair, mp3);
    return {wav + tags + riffChunk("id3 ", id3),
            claiming(wav, 0x7FFFF000) + tags,
            encoded(four, SF_FORMAT_RF64 | SF_FORMAT_FLOAT),
            encoded(four, SF_FORMAT_W64 | SF_FORMAT_FLOAT),
            encoded(four, SF_FORMAT_AU | SF_FORMAT_PCM_16),
            withLayout(encoded(four, aiff16), big(0x00880004) + big(0, 8)),
            withLayout(encoded(four, caf16), big(4, 8) + big(4) + big(1) + std::string(76, '\0')),
            flac + std::string(flac).replace(22, 4, big(0)),
            id3 + mpeg + mpeg + "TAG" + std::string(125, 'x'),
            encoded(pair, vorbis) + encoded({pair[0]}, opus)};
}

/// An Error that names its source is a right answer, and so is as much audio as the reader promised.
template <typename Source>
void readThrough(const Source& source, const std::string& name, bool seeks) {
    try {
        AudioReader reader(source);
        if (!reader.speakers().empty() && reader.speakers().size() != reader.channels())
            std::abort();
        std::vector<float> piece(500 * reader.channels());
        std::uint64_t frames = 0;
        for (std::size_t got = 1; got > 0 && frames < 100'000; frames += got)
            got = reader.read(piece);
        if (frames < 100'000 && reader.frames() != 0 && frames != reader.frames())
            std::abort();
        if (seeks) {
            reader.seek(frames / 2);
            reader.read(piece);
        }
    } catch (const FileError& error) {
        if (!std::string_view(error.what()).starts_with(name))
            std::abort();
    }
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const Scratch scratch;
    static const std::vector<std::string> wholes = wholeFiles();
    if (size < 2)
        return 0;

    std::string bytes = wholes[data[0] % wholes.size()];
    for (std::size_t i = 2; i + 3 <= size; i += 3) {
        const std::size_t at = (data[i] * 256U + data[i + 1]) % bytes.size();
        if (data[i + 2] == 0)
            bytes.insert(at, bytes.substr(at, 200));
        bytes[at] = static_cast<char>(bytes[at] ^ data[i + 2]);
    }
    bytes.resize(bytes.size() - std::min<std::size_t>(bytes.size(), data[1]));

    const std::filesystem::path file = scratch / "sound";
    std::filesystem::remove(file); // Some file systems flush a file that is overwritten.
    writeBytes(file, bytes);
    readThrough(file, file.string(), true);
    const int descriptor = open(file.c_str(), O_RDONLY);
    readThrough(Pipe(descriptor, "pipe"), "pipe", false);
    close(descriptor);
    return 0;
}
