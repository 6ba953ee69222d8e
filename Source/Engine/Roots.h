// The constants of dividing a polynomial modulo z^n - c into residues. A modulus is known by the angle of c.
#pragma once

#include <array>
#include <complex>
#include <numbers>

namespace auricle::engine {

/// r, r^2 and r^3, where r^4 = c.
using Roots = std::array<std::complex<float>, 3>;

[[nodiscard]] inline std::complex<float> phasor(double angle) {
    return std::complex<float>(std::polar(1.0, angle));
}

[[nodiscard]] inline Roots rootsOf(double angleOfR) {
    return {phasor(angleOfR), phasor(2.0 * angleOfR), phasor(3.0 * angleOfR)};
}

/// The modulus of residue k, when a block is divided into `radix` of them. Residue 0 has c's root.
[[nodiscard]] inline double residueAngle(double angle, std::size_t radix, std::size_t k) noexcept {
    return (angle + 2.0 * std::numbers::pi * static_cast<double>(k)) / static_cast<double>(radix);
}

} // namespace auricle::engine
