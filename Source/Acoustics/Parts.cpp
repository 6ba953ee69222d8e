#include "Acoustics/Parts.h"

#include "Acoustics/WithEars.h"
#include "Room/Buffers.h"

#include <algorithm>
#include <cmath>

namespace auricle::acoustics {
namespace {

using samples::firstReaching;
using samples::peakOf;

float peakOf(const Ears& ears) noexcept {
    return std::max(peakOf(ears[leftEar]), peakOf(ears[rightEar]));
}

std::size_t firstReaching(const Ears& ears, float level) noexcept {
    const std::size_t left = firstReaching(ears[leftEar], level);
    return firstReaching(std::span(ears[rightEar]).first(left), level);
}

/// The frames of a source that hold nothing but its noise.
std::size_t leadOf(const Ears& ears, float peak, double sampleRate) {
    const std::size_t onset = firstReaching(ears, 0.1f * peak);
    const std::size_t block = std::max<std::size_t>(4, framesIn(0.00025, sampleRate));
    std::vector<float> peaks(onset / block);
    if (peaks.empty())
        return 0;
    for (std::size_t i = 0; i < peaks.size(); ++i)
        for (const auto& ear : ears)
            peaks[i] = std::max(peaks[i], peakOf(std::span(ear).subspan(i * block, block)));

    std::vector<float> sorted = peaks;
    const auto quiet = sorted.begin() + static_cast<std::ptrdiff_t>(sorted.size() / 4);
    std::nth_element(sorted.begin(), quiet, sorted.end());
    const float noise = *quiet;

    // Find the first thing that is surely sound, then follow its rise back down into the noise.
    std::size_t first = firstReaching(peaks, std::max(0.01f * peak, 5.0f * noise));
    const float faint = std::max(0.002f * peak, 2.0f * noise);
    constexpr std::size_t longestDip = 3;
    for (std::size_t i = first; i > 0 && first - i <= longestDip; --i)
        if (peaks[i - 1] >= faint)
            first = i - 1;
    return first > 0 ? (first - 1) * block : 0;
}

} // namespace

std::vector<float> Boundary::before(std::span<const float> response) const {
    std::vector<float> part(std::min(lastFrame, response.size()));
    for (std::size_t i = 0; i < part.size(); ++i)
        part[i] = response[i] * (1.0f - at(i));
    return part;
}

std::vector<float> Boundary::after(std::span<const float> response) const {
    std::vector<float> part = buffers::copyOf(response);
    for (std::size_t i = 0; i < std::min(lastFrame, part.size()); ++i)
        part[i] *= at(i);
    return part;
}

Parts partsOf(const Source& source, double sampleRate) noexcept {
    const std::size_t onset = firstReaching(source.ears, 0.1f * peakOf(source.ears));
    const auto after = [&](double seconds) { return onset + framesIn(seconds, sampleRate); };
    return {onset, {after(0.004), after(0.005)}, {after(0.075), after(0.085)}};
}

std::vector<Parts> partsOf(const Room& room) {
    std::vector<Parts> parts;
    parts.reserve(room.sources().size());
    for (const Source& source : room.sources())
        parts.push_back(partsOf(source, room.sampleRate()));
    return parts;
}

std::size_t leadOf(const Room& room) {
    std::size_t lead = room.frames();
    for (const Source& source : room.sources())
        if (const float peak = peakOf(source.ears); peak > 0.0f)
            lead = std::min(lead, leadOf(source.ears, peak, room.sampleRate()));
    return lead == room.frames() ? 0 : lead;
}

Room withoutLead(const Room& room, std::size_t frames) {
    const std::size_t dropped = std::min(frames, room.frames() - 1);
    if (dropped == 0)
        return room;
    return withEars(room, [&](const Source& source, std::size_t) {
        const auto& [left, right] = source.ears;
        return Ears{buffers::copyOf(std::span(left).subspan(dropped)),
                    buffers::copyOf(std::span(right).subspan(dropped))};
    });
}

} // namespace auricle::acoustics
