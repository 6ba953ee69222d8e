// Keeps what has been read of a set of directions on a disk. The room can then play on, and be saved, when
// its file has been overwritten or the disk does not answer.
//
//     ResponseMemory memory(readFromDisk, poseCount, 48000.0);
//     const std::vector<Ears> playing = memory.fetchToPlay({3, 9});
#pragma once

#include "Room/Room.h"

#include <functional>
#include <map>
#include <mutex>

namespace auricle {

/// Returns the responses of some of a set's poses. Throws FileError.
using Fetch = std::function<std::vector<Ears>(std::vector<std::size_t>)>;

/// A set of more samples than this is large. Of one, only the directions that play are held whole.
inline constexpr std::size_t mostSamplesKeptWhole = 8'000'000;

/// What is held of the others: 120 ms from `onset` on, or from their own if that is later. Head turning
/// reads 87, and interpolates 95.
[[nodiscard]] Ears earlyPartOf(const Ears& ears, std::size_t onset, double sampleRate);

/// The latest onset at any ear.
[[nodiscard]] std::size_t latestOnsetOf(const std::vector<Ears>& responses);

/// For any threads. None waits for another's disk.
class ResponseMemory {
public:
    ResponseMemory(Fetch fromDisk, std::size_t poseCount, double sampleRate);

    /// Whole responses. Throws FileError.
    [[nodiscard]] std::vector<Ears> fetch(const std::vector<std::size_t>& poses);

    /// The same, and these are now the ones that play.
    [[nodiscard]] std::vector<Ears> fetchToPlay(const std::vector<std::size_t>& poses);

    /// Of a large set, only their early sound, which comes from the disk just once.
    [[nodiscard]] std::vector<Ears> fetchEarly(const std::vector<std::size_t>& poses);

    struct Held {
        Ears ears;
        bool whole = true;
    };

    /// By pose.
    [[nodiscard]] std::map<std::size_t, Held> held() const;

private:
    /// Nothing unless all are held, and whole if that is asked for.
    [[nodiscard]] std::optional<std::vector<Ears>> recall(const std::vector<std::size_t>& poses,
                                                          bool whole) const;

    /// Whether all are held, for as long as the room that plays now needs them.
    [[nodiscard]] bool holdsEarlySound(const std::vector<std::size_t>& poses) const;

    [[nodiscard]] bool isLarge(const Ears& ears) const noexcept {
        return poseCount_ * earCount * ears[leftEar].size() > mostSamplesKeptWhole;
    }
    /// What to hold of a direction that is not playing.
    [[nodiscard]] Held spare(const Ears& ears) const;

    Fetch fromDisk_;
    std::size_t poseCount_;
    double sampleRate_;

    mutable std::mutex mutex_;
    std::map<std::size_t, Held> held_;
    std::size_t playingOnset_ = 0;
};

} // namespace auricle
