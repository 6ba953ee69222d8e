#include "Reverb/Playback/HeadRotation.h"

#include "Acoustics/Shaping/WithEars.h"
#include "Reverb/ReadRoom.h"
#include "Room/Resample.h"

#include <algorithm>
#include <cmath>

namespace auricle {
namespace {

constexpr double degreesPerStep = 360.0 / HeadRotation::stepCount;

/// a + factor * b, for rooms with the same sources.
Room sumOf(const Room& a, const Room& b, float factor) {
    return acoustics::withEars(a, [&](const Source& source, std::size_t index) {
        Ears ears = source.ears;
        for (std::size_t ear = 0; ear < earCount; ++ear) {
            const std::vector<float>& other = b.sources().at(index).ears[ear];
            ears[ear].resize(std::max(a.frames(), b.frames()));
            for (std::size_t i = 0; i < other.size(); ++i)
                ears[ear][i] += factor * other[i];
        }
        return ears;
    });
}

} // namespace

std::size_t HeadRotation::stepOf(double yawDegrees) noexcept {
    if (yawDegrees == 0.0) // Every block asks, and most heads never turn.
        return 0;
    const long step = std::lround(std::remainder(yawDegrees, 360.0) / degreesPerStep);
    return static_cast<std::size_t>(step + long{stepCount}) % stepCount;
}

HeadRotation::HeadRotation(std::shared_ptr<const RoomFile> file, Reading reading, acoustics::Shaping shaping)
    : file_(std::move(file)), reading_(std::move(reading)), shaping_(std::move(shaping)) {}

Room HeadRotation::recordedAt(std::size_t step, const Cancel& cancel) const {
    Reading reading = reading_;
    reading.withoutSharedTail = true;
    reading.yawDegrees = std::remainder(static_cast<double>(step) * degreesPerStep, 360.0);
    const Room room = readRoom(file_, reading, cancel).room;
    const std::size_t frames =
        std::min(room.frames(), framesIn(acoustics::EarlyShaper::secondsRead(shaping_), room.sampleRate()));
    return acoustics::withEars(room, [frames](const Source& source, std::size_t) {
        const auto first = [frames](const std::vector<float>& ear) {
            return std::vector(ear.data(), ear.data() + frames);
        };
        return Ears{first(source.ears[leftEar]), first(source.ears[rightEar])};
    });
}

const HeadRotation::Forward& HeadRotation::forward(const Cancel& cancel) const {
    const std::scoped_lock lock(mutex_);
    if (!forward_)
        forward_.emplace(Forward{recordedAt(0, cancel), acoustics::EarlyShaper(shaping_)});
    return *forward_;
}

Room HeadRotation::recordedChange(std::size_t step, const Cancel& cancel) const {
    return sumOf(recordedAt(step, cancel), forward(cancel).recorded, -1.0f);
}

Room HeadRotation::shapedChange(const Room& recordedChange) const {
    return forward().shaper.shape(resample(recordedChange, shaping_.shaped.sampleRate()));
}

Room HeadRotation::turned(std::size_t step) const {
    return sumOf(shaping_.shaped, shapedChange(recordedChange(step)), 1.0f);
}

} // namespace auricle
