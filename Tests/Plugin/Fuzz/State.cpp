// Fuzzes the reading of saved state. The envelope is mended first, so that the fuzzer gets past its checksum.
// An Error is a right answer, and what opens must be saved again unchanged.
#include "Plugin/State.h"
#include "Plugin/Saving/Bytes.h"

#include <cstdlib>

using namespace auricle;
using namespace auricle::plugin;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::size_t versionAt = 11;
    constexpr std::size_t bodyAt = 19;
    constexpr std::size_t envelopeBytes = 23;
    std::string bytes(reinterpret_cast<const char*>(data), size);
    if (size > envelopeBytes && data[0] != 0) {
        const std::string body = bytes.substr(bodyAt, size - envelopeBytes);
        ByteWriter out;
        out.text("Auricle");
        out.uint32(data[versionAt]);
        out.text(body);
        out.uint32(checksumOf(body));
        bytes = out.bytes();
    }

    const std::vector inputs{Speaker::frontLeft, Speaker::frontRight};
    StateCodec codec;
    State state;
    try {
        state = codec.decode(bytes);
        if (state.room && state.room->contents().index() != RoomContents(BuiltInName{}).index())
            std::ignore = state.room->room(state.settings.reading());
    } catch (const Error&) {
        return 0;
    }
    const std::string saved = codec.encode(state, inputs);
    StateCodec other;
    if (const State again = other.decode(saved);
        state.refused.empty() && other.encode(again, inputs) != saved)
        std::abort();
    return 0;
}
