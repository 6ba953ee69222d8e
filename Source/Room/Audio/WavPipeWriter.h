// Writes a WAV to a pipe, where the header comes first and cannot be mended afterwards. libsndfile
// refuses to.
#pragma once

#include "Base/System/Pipe.h"
#include "Room/Audio/AudioWriter.h"

namespace auricle {

class WavPipeWriter {
public:
    /// Writes the header. A length that is unknown or over 4 GB is given as 0xFFFFFFFF, which readers take
    /// for "to the end". 32 bits are floats.
    WavPipeWriter(Pipe pipe, const AudioFormat& format, unsigned bits);

    void write(std::span<const float> samples);

    /// Left-aligned in 32 bits.
    void write(std::span<const int> samples);

    void finish();

private:
    template <typename Sample>
    void send(std::span<const Sample> samples);

    Pipe pipe_;
    std::size_t sampleBytes_;
    bool padded_ = false; ///< The audio has a stated size, and that is odd.
    std::string bytes_;
};

} // namespace auricle
