// A head on its way from a SOFA file to the samples that a Head holds.
//
//     MeasuredHead measured = readHead("me.sofa", cancel);
//     const HeadContents contents = prepare(measured, cancel);
#pragma once

#include "Room/Head.h"

namespace auricle::heads {

/// Of each prepared response.
inline constexpr std::size_t preparedFrames = 256;

/// Each response is cut to this time, in which sound typically reaches the nearer ear after `leadSeconds`.
inline constexpr double cutSeconds = 0.012;
inline constexpr double leadSeconds = 0.002;

struct MeasuredHead {
    double sampleRate = 0.0;
    std::vector<Direction> directions; ///< They suit a Grid.
    std::vector<Ears> responses;       ///< Of one length and one time origin, with a highest peak of 1.
    std::vector<Problem> warnings;
};

/// Throws FileError for what is not a head, and Cancelled.
[[nodiscard]] MeasuredHead readHead(const std::string& file, const Cancel& cancel);

/// Resamples, equalises and restores the bass. Adds to the warnings. Throws Cancelled.
[[nodiscard]] HeadContents prepare(MeasuredHead& measured, const Cancel& cancel);

} // namespace auricle::heads
