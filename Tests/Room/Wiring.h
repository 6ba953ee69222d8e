// Tells which channels of a test's files ended up where in a room.
#pragma once

#include "Base/Samples.h"
#include "Room/Fixtures.h"
#include "Room/RoomFile.h"

#include <algorithm>

namespace auricle::test {

[[nodiscard]] inline Room load(const std::filesystem::path& file, const Reading& reading = {}) {
    return RoomFile::open(file.string()).room(reading).room;
}

/// Which of `channels` each response is, as "FL 0 1, FR 2 3"; "-" is silence and "?" anything else.
[[nodiscard]] inline std::string wiring(const Room& room, const Channels& channels) {
    std::string text;
    for (const Source& source : room.sources()) {
        text.append(text.empty() ? "" : ", ").append(nameOf(source.speaker));
        for (const auto& ear : source.ears) {
            const auto found = std::find(channels.begin(), channels.end(), ear);
            text.append(" ").append(found != channels.end() ? std::to_string(found - channels.begin())
                                    : isSilent(ear)         ? "-"
                                                            : "?");
        }
    }
    return text;
}

/// Whether a project that stores the room gets it back as it was read.
[[nodiscard]] inline bool survivesStoring(const RoomFile& file, const Reading& reading = {}) {
    const LoadedRoom opened = file.room(reading);
    const LoadedRoom restored = RoomFile("copy", file.contents()).room(reading);
    return restored.room == opened.room && restored.description == opened.description &&
           restored.howToOverride == opened.howToOverride;
}

} // namespace auricle::test
