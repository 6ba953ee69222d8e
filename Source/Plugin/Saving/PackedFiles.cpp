#include "Plugin/Saving/PackedFiles.h"

#include "Plugin/Saving/Bytes.h"

namespace auricle::plugin {
namespace {

// These numbers are stored, so they do not follow the order of any type.
constexpr std::uint32_t builtInKind = 0;
constexpr std::uint32_t channelsKind = 1;
constexpr std::uint32_t directionsKind = 2;
constexpr std::uint32_t equalizerKind = 3;
constexpr std::uint32_t nameOnlyKind = 4;

void write(ByteWriter& out, const BuiltInName& builtIn) {
    out.uint32(builtInKind);
    out.text(builtIn.name);
}

void write(ByteWriter& out, const std::string& equalizer) {
    out.uint32(equalizerKind);
    out.text(equalizer);
}

void write(ByteWriter& out, const RecordedChannels& recorded) {
    out.uint32(channelsKind);
    out.float64(recorded.sampleRate);
    out.uint32(static_cast<std::uint32_t>(recorded.origin));
    out.count(recorded.channels.size());
    for (const auto& channel : recorded.channels)
        out.samples(channel);
}

void write(ByteWriter& out, const MeasuredDirections& measured) {
    out.uint32(directionsKind);
    out.float64(measured.sampleRate);
    out.count(measured.poses.size());
    for (std::size_t i = 0; i < measured.poses.size(); ++i) {
        out.float64(measured.poses[i].direction.azimuthDegrees);
        out.float64(measured.poses[i].direction.elevationDegrees);
        out.float64(measured.poses[i].yawDegrees);
        for (const auto& ear : measured.responses[i])
            out.samples(ear);
    }
    out.count(measured.tailFrom.size());
    for (const std::size_t pose : measured.tailFrom)
        out.count(pose);
}

template <typename Contents>
std::string packed(const std::string& name, const Contents& contents) {
    ByteWriter out;
    out.text(name);
    std::visit([&out](const auto& held) { write(out, held); }, contents);
    return out.bytes();
}

RecordedChannels readChannels(ByteReader& in) {
    RecordedChannels recorded;
    recorded.sampleRate = in.float64();
    recorded.origin = static_cast<RecordedChannels::Origin>(
        in.uint32(static_cast<std::uint32_t>(RecordedChannels::Origin::rightOfPair)));
    recorded.channels.resize(in.count());
    for (auto& channel : recorded.channels)
        channel = in.samples();
    return recorded;
}

MeasuredDirections readDirections(ByteReader& in) {
    MeasuredDirections measured;
    measured.sampleRate = in.float64();
    for (std::size_t left = in.count(); left > 0; --left) {
        measured.poses.push_back({{in.float64(), in.float64()}, in.float64()});
        measured.responses.push_back({in.samples(), in.samples()});
    }
    measured.tailFrom.resize(in.count());
    for (std::size_t& pose : measured.tailFrom)
        pose = in.uint32();
    return measured;
}

} // namespace

std::string packRoom(const std::string& name, const RoomContents& contents) {
    return packed(name, contents);
}

std::string packRoomName(const std::string& name) {
    ByteWriter out;
    out.text(name);
    out.uint32(nameOnlyKind);
    return out.bytes();
}

std::string packHeadphones(const HeadphoneFilter& filter) {
    return packed(filter.name(), filter.contents());
}

StoredRoom unpackRoom(std::string_view bytes) {
    ByteReader in(bytes);
    const std::string name(in.text());
    const auto with = [&name](RoomContents contents) {
        return StoredRoom{name, std::make_shared<const RoomFile>(name, std::move(contents))};
    };
    switch (in.uint32()) {
    case builtInKind:
        return with(BuiltInName{std::string(in.text())});
    case channelsKind:
        return with(readChannels(in));
    case directionsKind:
        return with(readDirections(in));
    case nameOnlyKind:
        return {name, nullptr};
    default:
        throw NewerState();
    }
}

std::shared_ptr<const HeadphoneFilter> unpackHeadphones(std::string_view bytes) {
    ByteReader in(bytes);
    const std::string name(in.text());
    switch (in.uint32()) {
    case equalizerKind:
        return std::make_shared<const HeadphoneFilter>(name, std::string(in.text()));
    case channelsKind:
        return std::make_shared<const HeadphoneFilter>(name, readChannels(in));
    default:
        throw NewerState();
    }
}

} // namespace auricle::plugin
