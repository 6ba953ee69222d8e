// The impulse responses of Waves IR1: floats after a header of 40 bytes.
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/WavChunks.h"

#include <sndfile.h>

namespace auricle {

std::unique_ptr<Decoder> openWir(const Bytes& file) {
    constexpr std::uint64_t headerBytes = 40;
    const std::uint64_t channels = file.number(22, 2, Endian::little);
    const RawFormat format = checkedRawFormat(file, file.number(24, 4, Endian::little), channels,
                                              SF_FORMAT_FLOAT | SF_ENDIAN_LITTLE);
    if (file.size() < headerBytes || (file.size() - headerBytes) % (channels * sizeof(float)) != 0)
        file.fail("the file is truncated; copy or download it again");
    return openRaw(file.part(headerBytes), format);
}

} // namespace auricle
