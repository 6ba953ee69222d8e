// Turns scenes and headphone filters into the engine's filters and hands them to a Chain, unless it is
// playing the same already.
#pragma once

#include "Reverb/Headphones/HeadphoneFilter.h"
#include "Reverb/Playback/Chain.h"

#include <bitset>
#include <map>

namespace auricle {

/// For one thread, and not the audio thread.
class FilterBuilder {
public:
    using YawStepSet = std::bitset<HeadRotation::stepCount>;

    explicit FilterBuilder(std::shared_ptr<Chain> chain) : chain_(std::move(chain)) {}

    [[nodiscard]] const std::shared_ptr<Chain>& chain() const noexcept { return chain_; }

    /// Has the room ready at `yawDegrees` from its first sample. Throws, and then changes nothing.
    void load(const Scene& scene, double yawDegrees, const Cancel& cancel);

    /// Null turns the headphone filter off.
    void load(const std::shared_ptr<const HeadphoneFilter>& filter);

    /// The steps of yaw that have yet to be prepared.
    [[nodiscard]] YawStepSet yawStepsMissing() const noexcept {
        return yawSteps_ ? ~yawSteps_->tried : YawStepSet();
    }

    /// Prepares the missing step that is nearest to `yawDegrees`. If that throws, it is not tried again.
    void addYawStep(double yawDegrees, const Cancel& cancel);

    [[nodiscard]] std::size_t latencyFrames() const noexcept { return latencyFrames_; }
    /// How far the output reaches past the input.
    [[nodiscard]] std::size_t tailFrames() const noexcept { return roomTailFrames_ + headphoneTailFrames_; }
    [[nodiscard]] std::size_t headphoneTailFrames() const noexcept { return headphoneTailFrames_; }
    [[nodiscard]] std::size_t mixedTailFrames() const noexcept {
        return std::max(roomTailFrames_, fillFrames_) + headphoneTailFrames_;
    }

private:
    struct YawSteps {
        std::shared_ptr<const HeadRotation> turning;
        std::shared_ptr<engine::Variants> variants;
        std::optional<std::size_t> onlyEar;

        YawStepSet tried{};
        /// A measured set has fewer directions than there are steps.
        std::map<std::size_t, std::size_t> stepByFingerprint{};
    };

    void prepare(YawSteps& steps, std::size_t step, const Cancel& cancel) const;

    std::shared_ptr<Chain> chain_;
    std::optional<Scene> scene_;
    std::optional<YawSteps> yawSteps_;
    std::shared_ptr<const HeadphoneFilter> headphones_;
    std::size_t latencyFrames_ = 0;
    std::size_t roomTailFrames_ = 0;
    std::size_t fillFrames_ = 0;
    std::size_t headphoneTailFrames_ = 0;
};

} // namespace auricle
