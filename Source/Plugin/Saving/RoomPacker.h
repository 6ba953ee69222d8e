// Packs rooms in the background and keeps their bytes for as long as the rooms live. Saving then costs a
// copy, and does not depend on what has become of their files.
//
//     packer.packAhead(file, reading);                  // when it starts to play
//     const auto bytes = packer.packed(file, reading);  // when the host saves
#pragma once

#include "Base/DiskTask.h"
#include "Plugin/Saving/PackedFiles.h"

#include <mutex>

namespace auricle::plugin {

/// For any threads but the audio thread.
class RoomPacker {
public:
    using SharedFile = std::shared_ptr<const RoomFile>;
    using Bytes = std::shared_ptr<const std::string>;

    RoomPacker();

    /// `reading` tells which directions of a large set are in use.
    void packAhead(const SharedFile& file, const Reading& reading);

    /// Waits for compression, but only briefly for a disk. If the file cannot be read, gives the best that
    /// there is: what was read of it before, an earlier pack, or its name alone.
    [[nodiscard]] Bytes packed(const SharedFile& file, const Reading& reading);

    /// Gives the same file again for the same bytes. Throws as unpackRoom() does.
    [[nodiscard]] StoredRoom unpack(std::string_view bytes);

    /// How many times a room has been compressed.
    [[nodiscard]] std::size_t roomsPacked() const;

private:
    struct Shared;

    std::shared_ptr<Shared> shared_;
    std::unique_ptr<DiskTask<void>> task_; ///< Guarded by the mutex in shared_.
};

} // namespace auricle::plugin
