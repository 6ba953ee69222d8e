// Works out, from a SOFA file's positions and orientations, where each response was heard from.
//
//     const std::vector<sofa::Place> places = sofa::readGeometry(file, measurements, emitters).places;
#pragma once

#include "Room/RoomContents.h"
#include "Room/Sofa/Hdf5.h"

namespace auricle::sofa {

struct Place {
    Pose pose;
    double distanceMetres = 0.0;
    bool atFirstSeat = true; ///< Whether the listener is where the first measurement has them.
};

struct Geometry {
    std::vector<Place> places; ///< Emitters vary fastest.

    /// The listener's position and the orientations take their defaults where they hold no number at all.
    std::vector<std::string> unsetVariables;
};

[[nodiscard]] Geometry readGeometry(const hdf5::File& file, std::size_t measurements, std::size_t emitters);

/// The places that can stand for a loudspeaker at ear height: at each azimuth those nearest to the
/// horizontal plane, from one seat, and of several distances the one nearest to 2 m. Never empty.
[[nodiscard]] std::vector<std::size_t> horizontalRing(std::span<const Place> places);

} // namespace auricle::sofa
