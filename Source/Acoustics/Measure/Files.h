// Sweep sequences and recordings as audio files.
//
//     writeSequence(makeSequence({}), "sweep.wav");
//     const Measurement measured = measureRoom(readRecording("take.wav"), readSequence("sweep.wav"));
#pragma once

#include "Acoustics/Measure/Measure.h"

#include <filesystem>

namespace auricle::acoustics {

/// As 24-bit integers, in the smallest of mono, stereo, 5.1 and 7.1 that has the loudspeakers. Writes
/// atomically. Throws FileError.
void writeSequence(const SweepSequence& sequence, const std::filesystem::path& file);

/// Finds the turns in a file that was played, whichever tool made it: one rising sweep, played once or
/// several times on any channels. Much shorter sounds, such as timing marks, are ignored. A turn's
/// loudspeaker is its channel's, or the centre if several channels play it. Throws FileError.
[[nodiscard]] SweepSequence readSequence(const std::filesystem::path& file);

/// `channels` are those of the left and the right ear, counted from 0. Throws FileError.
[[nodiscard]] Recording readRecording(const std::filesystem::path& file,
                                      std::array<std::size_t, earCount> channels = {0, 1});

} // namespace auricle::acoustics
