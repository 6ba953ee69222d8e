#include "Plugin/Saving/Parts.h"

#include "Plugin/Saving/Bytes.h"

#include <set>

namespace auricle::plugin {
namespace {

constexpr std::string_view magic = "Auricle";

} // namespace

std::string joinParts(const std::vector<PartView>& parts) {
    ByteWriter body;
    body.count(parts.size());
    for (const PartView& part : parts) {
        body.text(part.tag);
        body.flag(part.audible);
        body.text(part.bytes);
    }
    ByteWriter out;
    out.text(magic);
    out.uint32(stateVersion);
    out.text(body.bytes());
    out.uint32(checksumOf(body.bytes()));
    return out.bytes();
}

Envelope openEnvelope(std::string_view bytes) {
    ByteReader in(bytes);
    if (in.text() != magic)
        throw DamagedState();
    const std::uint32_t version = in.uint32();
    if (version > stateVersion)
        throw NewerState();
    const std::string_view body = in.text();
    if (version == 0 || in.uint32() != checksumOf(body))
        throw DamagedState();
    return {version, body};
}

std::vector<PartView> splitParts(std::string_view body) {
    ByteReader in(body);
    std::vector<PartView> parts(in.count());
    std::set<std::string_view> tags;
    for (PartView& part : parts) {
        part = {in.text(), in.flag(), in.text()};
        if (!tags.insert(part.tag).second)
            throw DamagedState();
    }
    return parts;
}

} // namespace auricle::plugin
