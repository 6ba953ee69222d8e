#include "Reverb/Builder.h"

#include "Engine/FlushDenormals.h"
#include "Room/Resample.h"

namespace auricle {

Room Scene::heardAt(double yawDegrees) const {
    const std::size_t step = Turning::stepOf(yawDegrees);
    return turning && step != 0 ? turning->turned(step) : shaped;
}

Scene Builder::build(const std::shared_ptr<const RoomFile>& file, const Settings& settings,
                     const Stream& stream, const acoustics::Cancel& cancel) {
    const engine::FlushDenormals flush;
    Reading reading = settings.reading();
    reading.inputs = stream.inputs;
    if (!file->directional())
        reading = {reading.layout, reading.swapEars, reading.mirror};

    if (!read_ || read_->file != file || read_->reading != reading ||
        read_->sampleRate != stream.sampleRate) {
        LoadedRoom loaded = file->room(reading);
        cancel.check();
        Room resampled = stream.sampleRate > 0.0 ? resample(loaded.room, stream.sampleRate) : loaded.room;
        read_ = {file, reading, stream.sampleRate, std::move(loaded), std::move(resampled)};
    }

    const acoustics::Shape shape = settings.shape();
    const std::optional<Room> shaped = shaper_.shape(read_->resampled, shape, cancel);
    if (!shaped)
        throw acoustics::Cancelled();

    Scene scene{file, reading, read_->loaded, shape, *shaped, shaper_.treatment(), {}};
    // Reversed, the sound that has a direction comes last, beyond the reach of a short filter.
    if (file->directional() && !shape.reverse)
        scene.turning = std::make_shared<const Turning>(
            file, reading, acoustics::Shaping{read_->resampled, shape, scene.treatment, *shaped});
    return scene;
}

} // namespace auricle
