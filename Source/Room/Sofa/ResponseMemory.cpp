#include "Room/Sofa/ResponseMemory.h"

#include "Base/Errors.h"
#include "Base/Samples.h"

#include <algorithm>

namespace auricle {
namespace {

std::size_t earlyFrames(std::size_t onset, double sampleRate) {
    return onset + static_cast<std::size_t>(0.12 * sampleRate);
}

} // namespace

Ears earlyPartOf(const Ears& ears, std::size_t onset, double sampleRate) {
    const std::size_t frames =
        earlyFrames(std::max({onset, onsetOf(ears[leftEar]), onsetOf(ears[rightEar])}), sampleRate);
    Ears early;
    for (std::size_t ear = 0; ear < earCount; ++ear)
        early[ear].assign(ears[ear].data(), ears[ear].data() + std::min(frames, ears[ear].size()));
    return early;
}

std::size_t latestOnsetOf(const std::vector<Ears>& responses) {
    std::size_t onset = 0;
    for (const Ears& ears : responses)
        onset = std::max({onset, onsetOf(ears[leftEar]), onsetOf(ears[rightEar])});
    return onset;
}

ResponseMemory::ResponseMemory(Fetch fromDisk, std::size_t poseCount, double sampleRate)
    : fromDisk_(std::move(fromDisk)), poseCount_(poseCount), sampleRate_(sampleRate) {}

std::vector<Ears> ResponseMemory::fetch(const std::vector<std::size_t>& poses) {
    if (std::optional<std::vector<Ears>> known = recall(poses, true))
        return std::move(*known);
    std::vector<Ears> responses = fromDisk_(poses);
    const std::scoped_lock lock(mutex_);
    for (std::size_t i = 0; i < poses.size(); ++i)
        if (const auto known = held_.find(poses[i]); known == held_.end() || !known->second.whole)
            held_[poses[i]] = spare(responses[i]);
    return responses;
}

std::vector<Ears> ResponseMemory::fetchToPlay(const std::vector<std::size_t>& poses) {
    std::vector<Ears> responses = fetch(poses);
    const std::scoped_lock lock(mutex_);
    playingOnset_ = latestOnsetOf(responses);
    for (auto& [pose, held] : held_)
        if (held.whole && isLarge(held.ears))
            held = spare(held.ears);
    for (std::size_t i = 0; i < poses.size(); ++i)
        held_[poses[i]] = {responses[i]};
    return responses;
}

std::vector<Ears> ResponseMemory::fetchEarly(const std::vector<std::size_t>& poses) {
    try {
        if (!holdsEarlySound(poses))
            std::ignore = fetch(poses);
    } catch (const FileError&) {
        if (!recall(poses, false))
            throw;
    }
    const std::scoped_lock lock(mutex_);
    std::vector<Ears> responses;
    responses.reserve(poses.size());
    for (const std::size_t pose : poses)
        responses.push_back(spare(held_.at(pose).ears).ears);
    return responses;
}

bool ResponseMemory::holdsEarlySound(const std::vector<std::size_t>& poses) const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::all_of(poses, [&](std::size_t pose) {
        const auto found = held_.find(pose);
        return found != held_.end() && (found->second.whole || found->second.ears[leftEar].size() >=
                                                                   earlyFrames(playingOnset_, sampleRate_));
    });
}

std::map<std::size_t, ResponseMemory::Held> ResponseMemory::held() const {
    const std::scoped_lock lock(mutex_);
    return held_;
}

std::optional<std::vector<Ears>> ResponseMemory::recall(const std::vector<std::size_t>& poses,
                                                        bool whole) const {
    const std::scoped_lock lock(mutex_);
    std::vector<Ears> responses;
    responses.reserve(poses.size());
    for (const std::size_t pose : poses) {
        const auto found = held_.find(pose);
        if (found == held_.end() || (whole && !found->second.whole))
            return std::nullopt;
        responses.push_back(found->second.ears);
    }
    return responses;
}

ResponseMemory::Held ResponseMemory::spare(const Ears& ears) const {
    if (!isLarge(ears))
        return {ears};
    return {earlyPartOf(ears, playingOnset_, sampleRate_), false};
}

} // namespace auricle
