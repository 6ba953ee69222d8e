#include "Room/RoomFile.h"

#include "Room/Container.h"
#include "Room/Error.h"
#include "Room/Layouts.h"
#include "Room/RoomProvider.h"

#include <utility>

namespace auricle {

RoomFile RoomFile::open(const std::string& room) {
    return {room, openAudio(room)};
}

RoomFile::RoomFile(std::string name, RoomContents contents)
    : name_(std::move(name)), provider_(provide(name_, std::get<RecordedChannels>(std::move(contents)))) {}

RoomFile::RoomFile(std::string name, SharedProvider provider)
    : name_(std::move(name)), provider_(std::move(provider)) {}

bool RoomFile::directional() const noexcept {
    return provider_->directional();
}

LoadedRoom RoomFile::room(const Reading& reading) const {
    LoadedRoom loaded = provider_->room(reading);
    loaded.directional = directional();
    if (reading.mirror)
        loaded.description += ", mirrored";
    if (reading.swapEars) {
        std::vector<Source> sources = loaded.room.sources();
        for (Source& source : sources)
            std::swap(source.ears[leftEar], source.ears[rightEar]);
        loaded.room = loaded.room.withSources(std::move(sources));
        loaded.description += ", ears swapped";
    }
    if (reading.layout && *reading.layout != loaded.room.layout()) {
        loaded.room = convert(loaded.room, *reading.layout);
        loaded.description += ", converted to " + std::string(nameOf(*reading.layout));
    }
    return loaded;
}

RoomContents RoomFile::contents() const {
    return provider_->contents();
}

} // namespace auricle
