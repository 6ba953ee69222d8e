// The transforms of Room/Fourier.h, under the simulation's own names.
//
//     const simulation::Fourier fourier(512);
#pragma once

#include "Room/Fourier.h"

namespace auricle::simulation {

using spectral::Complex;
using spectral::Fourier;
using spectral::Spectrum;

} // namespace auricle::simulation
