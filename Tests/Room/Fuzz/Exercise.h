// What every fuzz target does with a room that opened. An Error is a right answer; all else is a fault.
#pragma once

#include "Base/Errors.h"
#include "Room/RoomFile.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace auricle::test {

inline void exercise(const std::string& path, std::size_t choices) {
    Reading reading{.swapEars = (choices & 1U) != 0, .mirror = (choices & 2U) != 0};
    if (const std::size_t layout = choices / 4 % 6; layout < 5)
        reading.layout = static_cast<Layout>(layout);
    reading.ambisonics = static_cast<Ambisonics>(choices / 3 % 5);
    try {
        const RoomFile file = RoomFile::open(path, {.guessFromSound = choices / 24 % 4 != 3});
        const Room room = file.room(reading).room;
        for (const Source& source : room.sources())
            for (const auto& ear : source.ears)
                if (!std::all_of(ear.begin(), ear.end(), [](float sample) { return std::isfinite(sample); }))
                    std::abort();
        if (RoomFile("copy", file.contents()).room(reading).room != room)
            std::abort();
    } catch (const FileError& error) {
        if (!std::string_view(error.what()).starts_with(path))
            std::abort();
    }
}

} // namespace auricle::test
