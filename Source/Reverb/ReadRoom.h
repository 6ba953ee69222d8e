// Reads a room from a file that may still be on a disk, in a way that can be given up.
#pragma once

#include "Base/DiskTask.h"
#include "Room/BuiltIn.h"
#include "Room/RoomFile.h"

namespace auricle {

/// RoomFile::room(), but throws Cancelled instead of waiting on for a slow disk.
[[nodiscard]] inline LoadedRoom readRoom(const std::shared_ptr<const RoomFile>& file, const Reading& reading,
                                         const Cancel& cancel) {
    if (findBuiltIn(file->name()) != nullptr)
        return file->room(reading);
    return DiskTask<LoadedRoom>([file, reading](const Cancel&) { return file->room(reading); }).take(cancel);
}

} // namespace auricle
