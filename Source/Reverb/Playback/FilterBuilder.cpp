#include "Reverb/Playback/FilterBuilder.h"

#include "Acoustics/Shaping/DipFill.h"
#include "Base/Errors.h"

#include <functional>
#include <string_view>

namespace auricle {
namespace {

std::size_t fingerprintOf(const Room& room) {
    std::size_t print = 0;
    for (const Source& source : room.sources())
        for (const auto& ear : source.ears)
            print = 31 * print + std::hash<std::string_view>()(
                                     {reinterpret_cast<const char*>(ear.data()), ear.size() * sizeof(float)});
    return print;
}

/// At most 3 ms, so that a turn is complete within 9 ms.
std::size_t yawTickFor(double sampleRate) {
    std::size_t frames = 64;
    while (frames < 512 && static_cast<double>(2 * frames) <= 0.003 * sampleRate)
        frames *= 2;
    return frames;
}

bool soundAlike(const Scene& a, const Scene& b) {
    const bool rotateAlike = a.turning && b.turning
                                 ? a.file == b.file && a.reading == b.reading && a.shape == b.shape
                                 : a.turning == b.turning;
    return rotateAlike && a.alignment == b.alignment && a.shape.untreated() == b.shape.untreated() &&
           a.shaped == b.shaped;
}

} // namespace

void FilterBuilder::load(const Scene& scene, double yawDegrees, const Cancel& cancel) {
    if (scene_ && soundAlike(*scene_, scene))
        return;
    const Stream& stream = chain_->stream();
    const bool live = stream.timing == engine::Timing::live;
    const auto onlyEar = stream.monoOutput ? std::optional(monoEarOf(scene.loaded.room)) : std::nullopt;
    const Room room = live ? scene.shaped : scene.heardAt(yawDegrees);
    const std::vector<engine::Feed> feeds = feedsFor(room, stream.inputs, onlyEar);
    const auto filter = std::make_shared<const engine::Filter>(feeds, stream.timing);

    std::optional<YawSteps> steps;
    if (live && scene.turning) {
        steps = {scene.turning,
                 std::make_shared<engine::Variants>(feeds, HeadRotation::stepCount, scene.turning->frames(),
                                                    yawTickFor(stream.sampleRate)),
                 onlyEar};
        prepare(*steps, 0, cancel);
        const std::size_t step = HeadRotation::stepOf(yawDegrees);
        try {
            prepare(*steps, step, cancel);
        } catch (const FileError&) {
            // The room plays facing forward, and addYawStep() reports why.
            steps->tried[step] = false;
        }
    }
    cancel.check();
    // Without any treatment, the mix is the plain sum too.
    Ears fill = scene.shape.untreated() ? Ears()
                                        : acoustics::dipFillFor(centredResponse(scene.shaped, stream.inputs),
                                                                scene.alignment, stream.sampleRate);
    if (onlyEar)
        fill = {fill[*onlyEar], {}};
    cancel.check();

    chain_->blend().load(scene.alignment, fill);
    chain_->room().load(filter, steps ? steps->variants : nullptr);
    // The old filter stops turning, or its last sound would depend on how many steps there was time for.
    if (yawSteps_)
        yawSteps_->variants->withdraw();
    scene_ = scene;
    yawSteps_ = std::move(steps);
    latencyFrames_ = filter->latencyFrames();
    roomTailFrames_ = room.frames() - 1;
    fillFrames_ = std::max(fill[leftEar].size(), fill[rightEar].size());
}

void FilterBuilder::load(const std::shared_ptr<const HeadphoneFilter>& filter) {
    if (filter == headphones_)
        return;
    const double sampleRate = chain_->stream().sampleRate;
    const Room response = filter
                              ? filter->response(sampleRate)
                              : Room(sampleRate, Layout::stereo, {{Speaker::centre, {}, {{{1.0f}, {1.0f}}}}});
    chain_->headphones().load(std::make_shared<const engine::Filter>(feedsFor(response, Stream().inputs)));
    headphones_ = filter;
    headphoneTailFrames_ = response.frames() - 1;
}

void FilterBuilder::addYawStep(double yawDegrees, const Cancel& cancel) {
    const std::size_t here = HeadRotation::stepOf(yawDegrees) + HeadRotation::stepCount;
    for (std::size_t away = 0; yawSteps_ && away <= HeadRotation::stepCount / 2; ++away) {
        for (const std::size_t step :
             {(here + away) % HeadRotation::stepCount, (here - away) % HeadRotation::stepCount}) {
            if (!yawSteps_->tried[step]) {
                prepare(*yawSteps_, step, cancel);
                return;
            }
        }
    }
}

void FilterBuilder::prepare(YawSteps& steps, std::size_t step, const Cancel& cancel) const {
    if (steps.tried[step])
        return;
    steps.tried[step] = true;
    if (step == 0) {
        steps.variants->set(0, {});
        return;
    }
    const Room change = steps.turning->recordedChange(step, cancel);
    const auto [known, isNew] = steps.stepByFingerprint.try_emplace(fingerprintOf(change), step);
    if (isNew)
        steps.variants->set(
            step, feedsFor(steps.turning->shapedChange(change), chain_->stream().inputs, steps.onlyEar));
    else
        steps.variants->setSameAs(step, known->second);
}

} // namespace auricle
