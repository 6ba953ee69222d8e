// What can go wrong at the microphones, each told in words that say what to do about it.
//
//     checkSides(measurement.sweeps, false, measurement.findings);
#pragma once

#include "Acoustics/Measure/Deconvolved.h"

namespace auricle::acoustics::measuring {

using Findings = std::vector<Finding>;

/// Looks at the frames from `first` up to `end`, and returns their peak in dB.
double checkLevel(const Recording& recording, std::size_t first, std::size_t end, Findings& findings);

/// A sweep that rises at another pace deconvolves to a chirp.
void checkSmear(double smearSeconds, Findings& findings);

/// Silent or identical ears. There is a decay for each sweep.
void checkEars(const Recording& recording, std::span<const Decay> decays, Findings& findings);

/// A loudspeaker so faint that it may be only crosstalk.
void checkBalance(std::span<const HeardSweep> sweeps, std::span<const Decay> decays, Findings& findings);

/// Noise, distortion, and a decay that is cut off.
void checkQuality(std::span<const HeardSweep> sweeps, std::span<const Decay> decays, Findings& findings);

void checkSides(std::span<const HeardSweep> sweeps, bool headphones, Findings& findings);

} // namespace auricle::acoustics::measuring
