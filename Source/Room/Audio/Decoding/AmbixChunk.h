// The chunk that marks a CAF file as extended AmbiX, and holds its adaptor matrix.
#pragma once

#include "Room/Audio/Bytes.h"
#include "Room/Audio/Decoding/Metadata.h"

namespace auricle {

/// Sets the mark from the body of a uuid chunk, and passes over any other program's. A damaged matrix
/// gives a warning instead.
void readAmbixChunk(const Bytes& body, Metadata& metadata);

} // namespace auricle
