// Rooms, heads and headphone filters as the bytes that a project holds. docs/formats.md describes them.
//
//     const std::string bytes = packRoom(file.name(), file.contents());
//     const StoredRoom restored = unpackRoom(bytes);
#pragma once

#include "Reverb/Headphones/HeadphoneFilter.h"
#include "Room/Head.h"
#include "Room/RoomFile.h"

#include <memory>

namespace auricle::plugin {

struct StoredRoom {
    std::string name;
    std::shared_ptr<const RoomFile> file{}; ///< Null where only the name was stored.
};

[[nodiscard]] std::string packRoom(const std::string& name, const RoomContents& contents);
[[nodiscard]] std::string packRoomName(const std::string& name);
[[nodiscard]] std::string packHeadphones(const HeadphoneFilter& filter);
[[nodiscard]] std::string packHead(const Head& head);

/// These throw Error for bytes that are damaged or from a newer version.
[[nodiscard]] StoredRoom unpackRoom(std::string_view bytes);
[[nodiscard]] std::shared_ptr<const HeadphoneFilter> unpackHeadphones(std::string_view bytes);
[[nodiscard]] std::shared_ptr<const Head> unpackHead(std::string_view bytes);

} // namespace auricle::plugin
