// What turning the head changes in a shaped room: its direct and early sound, and not its tail.
//
//     const Room left = scene.turning->turned(HeadRotation::stepOf(30.0));
#pragma once

#include "Acoustics/Shaping/EarlyShaper.h"
#include "Room/RoomFile.h"

#include <memory>
#include <mutex>

namespace auricle {

/// For any threads but the audio thread. Making one costs nothing until it is used.
class HeadRotation {
public:
    /// Yaw moves in steps of 2.5 degrees. Step 0 faces forward.
    static constexpr std::size_t stepCount = 144;

    /// The nearest step. Audio thread.
    [[nodiscard]] static std::size_t stepOf(double yawDegrees) noexcept;

    /// `shaping` began with the room that `file` gives for `reading`.
    HeadRotation(std::shared_ptr<const RoomFile> file, Reading reading, acoustics::Shaping shaping);

    /// The longest that a change can be.
    [[nodiscard]] std::size_t frames() const noexcept { return acoustics::EarlyShaper::framesFor(shaping_); }

    /// The early sound at a step, less that of step 0, as recorded. Throws FileError for a SOFA file that
    /// is damaged there, and Cancelled.
    [[nodiscard]] Room recordedChange(std::size_t step, const Cancel& cancel = {}) const;

    /// What a recorded change adds to the shaped room.
    [[nodiscard]] Room shapedChange(const Room& recordedChange) const;

    /// The whole shaped room at a step.
    [[nodiscard]] Room turned(std::size_t step) const;

private:
    struct Forward {
        Room recorded;
        acoustics::EarlyShaper shaper;
    };

    [[nodiscard]] Room recordedAt(std::size_t step, const Cancel& cancel) const;
    [[nodiscard]] const Forward& forward(const Cancel& cancel = {}) const;

    std::shared_ptr<const RoomFile> file_;
    Reading reading_;
    acoustics::Shaping shaping_;
    mutable std::mutex mutex_;
    mutable std::optional<Forward> forward_;
};

} // namespace auricle
