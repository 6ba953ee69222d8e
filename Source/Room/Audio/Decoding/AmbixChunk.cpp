#include "Room/Audio/Decoding/AmbixChunk.h"

#include <bit>

namespace auricle {

void readAmbixChunk(const Bytes& body, Metadata& metadata) {
    // libambix knows two identifiers. After either come the numbers of rows and columns, and the rows.
    const std::string identifier =
        packed(0x1AD318C300E55576, 8, Endian::big) + packed(0xBE2D0DCA2460BC89, 8, Endian::big);
    if (!body.has(0, identifier) && !body.has(0, "IEM.AT/AMBIX/XML"))
        return;
    constexpr std::uint64_t headerBytes = 24;
    constexpr std::uint64_t mostChannels = 256;
    const std::uint64_t rows = body.size() < headerBytes ? 0 : body.number(16, 4, Endian::big);
    const std::uint64_t columns = rows == 0 ? 0 : body.number(20, 4, Endian::big);
    if (columns == 0 || rows > mostChannels || columns > mostChannels ||
        body.size() < headerBytes + 4 * rows * columns) {
        metadata.warnings.emplace_back("its AmbiX matrix is damaged, and was left out");
        return;
    }

    SoundFieldMark mark{Ambisonics::ambix, std::vector(rows, std::vector<float>(columns))};
    std::uint64_t offset = headerBytes;
    for (std::vector<float>& row : mark.matrix)
        for (float& gain : row) {
            gain = std::bit_cast<float>(static_cast<std::uint32_t>(body.number(offset, 4, Endian::big)));
            offset += 4;
        }
    metadata.soundField = std::move(mark);
}

} // namespace auricle
