#include "Engine/Kernels/Butterflies.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Engine/Kernels/Butterflies.cpp"
#include <hwy/foreach_target.h>

#include "Engine/Kernels/Vector.h"

HWY_BEFORE_NAMESPACE();
namespace auricle::engine::HWY_NAMESPACE {
namespace {

using Quad = std::array<Complex, 4>;

HWY_INLINE Complex broadcast(std::complex<float> value) {
    return {hn::Set(tag, value.real()), hn::Set(tag, value.imag())};
}

HWY_INLINE Complex plus(Complex a, Complex b) {
    return {hn::Add(a.re, b.re), hn::Add(a.im, b.im)};
}

HWY_INLINE Complex minus(Complex a, Complex b) {
    return {hn::Sub(a.re, b.re), hn::Sub(a.im, b.im)};
}

/// Element k of the result is the sum over m of x[m] i^(k m).
HWY_INLINE Quad fourPoints(Complex x0, Complex x1, Complex x2, Complex x3) {
    const Complex evenSum = plus(x0, x2);
    const Complex oddSum = plus(x1, x3);
    const Complex even = minus(x0, x2);
    const Complex odd = minus(x1, x3);
    return {plus(evenSum, oddSum), Complex{hn::Sub(even.re, odd.im), hn::Add(even.im, odd.re)},
            minus(evenSum, oddSum), Complex{hn::Add(even.re, odd.im), hn::Sub(even.im, odd.re)}};
}

void divide(Split<const float> from, Split<float> to, std::size_t stride, std::size_t columns,
            const Roots& roots) noexcept {
    const Complex r1 = broadcast(roots[0]);
    const Complex r2 = broadcast(roots[1]);
    const Complex r3 = broadcast(roots[2]);
    for (std::size_t i = 0; i < columns; i += lanes) {
        const Quad y =
            fourPoints(load(from + i), times(load(from + (i + stride)), r1),
                       times(load(from + (i + 2 * stride)), r2), times(load(from + (i + 3 * stride)), r3));
        for (std::size_t k = 0; k < y.size(); ++k)
            store(y[k], to + (i + k * stride));
    }
}

void unite(Split<float> block, std::size_t stride, std::size_t columns, const Roots& roots) noexcept {
    const Complex r1 = broadcast(roots[0]);
    const Complex r2 = broadcast(roots[1]);
    const Complex r3 = broadcast(roots[2]);
    for (std::size_t i = 0; i < columns; i += lanes) {
        const Split<float> at = block + i;
        // Taking the residues in reverse order turns i^(k m) into its conjugate.
        const Quad x = fourPoints(load(at), load(at + 3 * stride), load(at + 2 * stride), load(at + stride));
        store(x[0], at);
        store(timesConjugate(x[1], r1), at + stride);
        store(timesConjugate(x[2], r2), at + 2 * stride);
        store(timesConjugate(x[3], r3), at + 3 * stride);
    }
}

void twist(Split<const float> from, Split<const float> turns, float* to, std::size_t points) noexcept {
    for (std::size_t i = 0; i < points; i += lanes)
        storeInterleaved(times(load(from + i), load(turns + i)), to + 2 * i);
}

void untwist(const float* from, Split<const float> turns, Split<float> to, std::size_t points) noexcept {
    for (std::size_t i = 0; i < points; i += lanes)
        store(timesConjugate(exchanged(loadInterleaved(from + 2 * i)), load(turns + i)), to + i);
}

} // namespace

ButterflyKernels butterflyKernels() {
    return {divide, unite, twist, untwist};
}

} // namespace auricle::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace auricle::engine {

HWY_EXPORT(butterflyKernels);

ButterflyKernels ButterflyKernels::best() {
    return HWY_DYNAMIC_DISPATCH(butterflyKernels)();
}

} // namespace auricle::engine
#endif
