#include "Plugin/Saving/RoomPacker.h"

#include "Base/Errors.h"

#include <algorithm>
#include <condition_variable>
#include <deque>

namespace auricle::plugin {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// A save waits for the disk in spells of this length, and for another only if the last has brought
/// directions.
constexpr auto patienceWithDisk = 2s;
constexpr int mostSpells = 6;

/// One for each side of A/B, which may be the same file read in two ways.
constexpr std::ptrdiff_t mostPacksOfAFile = 2;

struct Job {
    std::weak_ptr<const RoomFile> file;
    Reading reading;

    [[nodiscard]] bool is(const RoomPacker::SharedFile& other, const Reading& otherReading) const {
        return file.lock() == other && reading == otherReading;
    }
};

struct Pack {
    std::weak_ptr<const RoomFile> file;
    RoomPacker::Bytes bytes;
    std::optional<Reading> onlyFor{}; ///< Set where the bytes hold only what this reading needs.
    bool needsNoDisk = true;          ///< Otherwise the file may have come to differ from the bytes.
};

Pack packOf(const RoomPacker::SharedFile& file, const Reading& reading, const RoomContents& contents) {
    const auto* measured = std::get_if<MeasuredDirections>(&contents);
    return {file, std::make_shared<const std::string>(packRoom(file->name(), contents)),
            measured != nullptr && !measured->tailFrom.empty() ? std::optional(reading) : std::nullopt,
            measured == nullptr};
}

std::optional<RoomContents> contentsInMemory(const RoomFile& file, const Reading& reading) {
    try {
        return file.contentsInMemory(reading);
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::size_t directionsIn(const std::optional<RoomContents>& contents) {
    const auto* measured = contents ? std::get_if<MeasuredDirections>(&*contents) : nullptr;
    return measured != nullptr ? measured->poses.size() : 0;
}

} // namespace

/// What the packing thread works on, which it keeps if it is left behind.
struct RoomPacker::Shared {
    /// Without a reading, the newest of any.
    [[nodiscard]] Bytes find(const SharedFile& file, const std::optional<Reading>& reading) const {
        for (const Pack& pack : packs)
            if (pack.file.lock() == file && (!reading || !pack.onlyFor || pack.onlyFor == reading))
                return pack.bytes;
        return nullptr;
    }

    void keep(Pack pack) {
        const SharedFile file = pack.file.lock();
        packs.push_front(std::move(pack));
        std::ptrdiff_t ofFile = 0;
        std::erase_if(packs, [&](const Pack& kept) {
            return kept.file.expired() || (kept.file.lock() == file && ++ofFile > mostPacksOfAFile);
        });
    }

    void work(const Cancel& cancel) {
        std::unique_lock lock(mutex);
        while (!waiting.empty() && !cancel.requested()) {
            running = std::move(waiting.front());
            waiting.pop_front();
            if (const SharedFile file = running->file.lock(); file && !find(file, running->reading))
                pack(lock, file, running->reading);
            running.reset();
            progress.notify_all();
        }
        working = false;
    }

    void pack(std::unique_lock<std::mutex>& lock, const SharedFile& file, const Reading& reading) {
        std::optional<Pack> made;
        onDisk = true;
        lock.unlock();
        try {
            const RoomContents contents = file->contentsFor(reading);
            onDisk = false;
            made = packOf(file, reading, contents);
        } catch (const std::exception&) {
            onDisk = false; // packed() finds a way round.
        }
        lock.lock();
        if (made) {
            keep(std::move(*made));
            ++roomsPacked;
        }
    }

    std::mutex mutex;
    std::condition_variable progress;
    std::deque<Pack> packs; ///< Newest first.
    std::deque<Job> waiting;
    std::optional<Job> running;
    bool working = false;
    std::size_t roomsPacked = 0;
    std::atomic<bool> onDisk = false; ///< The running job is reading, not yet compressing.
};

RoomPacker::RoomPacker() : shared_(std::make_shared<Shared>()) {}

void RoomPacker::packAhead(const SharedFile& file, const Reading& reading) {
    const std::scoped_lock lock(shared_->mutex);
    if (shared_->find(file, reading))
        return;
    // While a loudspeaker is dragged, only where it ends up matters.
    std::erase_if(shared_->waiting, [&](const Job& job) { return job.file.lock() == file; });
    shared_->waiting.push_back({file, reading});
    if (!shared_->working) {
        task_ = std::make_unique<DiskTask<void>>(
            [shared = shared_](const Cancel& cancel) { shared->work(cancel); });
        shared_->working = true;
    }
}

RoomPacker::Bytes RoomPacker::packed(const SharedFile& file, const Reading& reading) {
    packAhead(file, reading);
    std::unique_lock lock(shared_->mutex);
    const auto isIt = [&](const Job& job) { return job.is(file, reading); };
    const auto coming = [&] {
        return (shared_->running && isIt(*shared_->running)) || std::ranges::any_of(shared_->waiting, isIt);
    };
    std::optional<RoomContents> held;
    for (int spell = 0; spell < mostSpells; ++spell) {
        const Clock::time_point deadline = Clock::now() + patienceWithDisk;
        while (!shared_->find(file, reading) && coming() && (!shared_->onDisk || Clock::now() < deadline))
            shared_->progress.wait_for(lock, 20ms);
        if (Bytes bytes = shared_->find(file, reading))
            return bytes;
        const std::size_t before = directionsIn(held);
        lock.unlock();
        held = contentsInMemory(*file, reading);
        lock.lock();
        if (directionsIn(held) == before)
            break;
    }
    const Bytes earlier = shared_->find(file, std::nullopt);
    lock.unlock();
    if (held)
        return packOf(file, reading, *held).bytes;
    return earlier ? earlier : std::make_shared<const std::string>(packRoomName(file->name()));
}

StoredRoom RoomPacker::unpack(std::string_view bytes) {
    {
        const std::scoped_lock lock(shared_->mutex);
        for (const Pack& pack : shared_->packs)
            if (const SharedFile file = pack.file.lock(); file && pack.needsNoDisk && *pack.bytes == bytes)
                return {file->name(), file};
    }
    StoredRoom room = unpackRoom(bytes);
    if (room.file) {
        const std::scoped_lock lock(shared_->mutex);
        shared_->keep({room.file, std::make_shared<const std::string>(bytes)});
    }
    return room;
}

std::size_t RoomPacker::roomsPacked() const {
    const std::scoped_lock lock(shared_->mutex);
    return shared_->roomsPacked;
}

} // namespace auricle::plugin
