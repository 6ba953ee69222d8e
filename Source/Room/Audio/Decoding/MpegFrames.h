// Finds the frames of MPEG audio by their headers, without decoding them. A decoder alone would pass over
// damage in silence, and would trim joined files by the first one's length.
#pragma once

#include "Room/Audio/Bytes.h"

namespace auricle {

struct MpegStreams {
    std::vector<Bytes> streams;     ///< Each an unbroken run of frames of one format.
    bool stereo = false;            ///< Whether any frame is. Mono and stereo frames may alternate.
    std::uint64_t skippedBytes = 0; ///< Neither frames, tags nor padding.
    double firstSkipSeconds = 0.0;
};

/// Gives no streams unless one begins within 64 kB. Throws FileError if there are fewer frames than an
/// encoder's header claims.
[[nodiscard]] MpegStreams findMpegStreams(const Bytes& file);

} // namespace auricle
