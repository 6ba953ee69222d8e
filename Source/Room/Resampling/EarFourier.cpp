#include "Room/Resampling/EarFourier.h"

#include "Base/Assert.h"

#include <algorithm>
#include <bit>

namespace auricle::spectral {

std::size_t EarFourier::sizeFor(std::size_t leastFrames) noexcept {
    const std::size_t eighth = std::bit_ceil(std::max<std::size_t>(leastFrames, 16)) / 8;
    return eighth * (leastFrames <= 5 * eighth ? 5 : leastFrames <= 6 * eighth ? 6 : 8);
}

EarFourier::EarFourier(std::size_t leastFrames) : size_(sizeFor(leastFrames)), fourier_(size_) {}

EarSpectra EarFourier::forward(const Ears& ears) const {
    Spectrum both(size_);
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        AURICLE_ASSERT(ears[ear].size() <= size_);
        for (std::size_t i = 0; i < ears[ear].size(); ++i)
            floatsOf(both)[2 * i + ear] = ears[ear][i];
    }
    both = fourier_.forward(both);

    EarSpectra spectra{Spectrum(bins()), Spectrum(bins())};
    for (std::size_t bin = 0; bin < bins(); ++bin) {
        const Complex& up = both[bin];
        const Complex& down = both[bin == 0 ? 0 : size_ - bin];
        spectra[leftEar][bin] = {0.5f * (up.real() + down.real()), 0.5f * (up.imag() - down.imag())};
        spectra[rightEar][bin] = {0.5f * (up.imag() + down.imag()), 0.5f * (down.real() - up.real())};
    }
    return spectra;
}

Ears EarFourier::inverse(const EarSpectra& spectra) const {
    Spectrum both(size_);
    for (const std::size_t bin : {std::size_t{0}, size_ / 2})
        both[bin] = {spectra[leftEar][bin].real(), spectra[rightEar][bin].real()};
    for (std::size_t bin = 1; bin < size_ / 2; ++bin) {
        const Complex& left = spectra[leftEar][bin];
        const Complex& right = spectra[rightEar][bin];
        both[bin] = {left.real() - right.imag(), left.imag() + right.real()};
        both[size_ - bin] = {left.real() + right.imag(), right.real() - left.imag()};
    }
    both = fourier_.inverse(both);

    Ears ears{std::vector<float>(size_), std::vector<float>(size_)};
    for (std::size_t i = 0; i < size_; ++i) {
        ears[leftEar][i] = both[i].real();
        ears[rightEar][i] = both[i].imag();
    }
    return ears;
}

} // namespace auricle::spectral
