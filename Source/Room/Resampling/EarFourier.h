// Transforms both ears at once, as the real and the imaginary part of one signal.
//
//     const EarFourier fourier(512);
//     const Ears again = fourier.inverse(fourier.forward(ears));
#pragma once

#include "Room/Fourier.h"
#include "Room/Room.h"

namespace auricle::spectral {

/// For each ear, the bins from 0 Hz to half the sample rate.
using EarSpectra = std::array<Spectrum, earCount>;

/// Immutable; for any threads but the audio thread.
class EarFourier {
public:
    /// The first size from `leastFrames` on that is quick to transform: a power of two times 4, 5 or 6.
    [[nodiscard]] static std::size_t sizeFor(std::size_t leastFrames) noexcept;

    explicit EarFourier(std::size_t leastFrames);

    [[nodiscard]] std::size_t size() const noexcept { return size_; }
    [[nodiscard]] std::size_t bins() const noexcept { return size_ / 2 + 1; }

    /// Pads the ears with silence to the size, which they must not exceed.
    [[nodiscard]] EarSpectra forward(const Ears& ears) const;
    [[nodiscard]] Ears inverse(const EarSpectra& spectra) const;

private:
    std::size_t size_;
    Fourier fourier_;
};

} // namespace auricle::spectral
