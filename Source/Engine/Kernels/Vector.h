// What the kernel files share. Highway includes this once for each instruction set, so it has a guard
// that toggles instead of `#pragma once`.
#if defined(AURICLE_ENGINE_VECTOR_H) == defined(HWY_TARGET_TOGGLE)
#ifdef AURICLE_ENGINE_VECTOR_H
#undef AURICLE_ENGINE_VECTOR_H
#else
#define AURICLE_ENGINE_VECTOR_H
#endif

#include "Engine/Floats.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace auricle::engine::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, alignmentBytes / sizeof(float)>;
using Vector = hn::Vec<Tag>;
inline constexpr Tag tag;
inline constexpr std::size_t lanes = hn::MaxLanes(tag);

struct Complex {
    Vector re;
    Vector im;
};

HWY_INLINE Complex complexZero() {
    return {hn::Zero(tag), hn::Zero(tag)};
}

HWY_INLINE Complex load(Split<const float> from) {
    return {hn::Load(tag, from.re), hn::Load(tag, from.im)};
}

HWY_INLINE void store(Complex value, Split<float> to) {
    hn::Store(value.re, tag, to.re);
    hn::Store(value.im, tag, to.im);
}

HWY_INLINE Complex loadInterleaved(const float* from) {
    Complex value = complexZero();
    hn::LoadInterleaved2(tag, from, value.re, value.im);
    return value;
}

HWY_INLINE void storeInterleaved(Complex value, float* to) {
    hn::StoreInterleaved2(value.re, value.im, tag, to);
}

/// Exchanging the parts before and after a forward transform gives the inverse transform.
HWY_INLINE Complex exchanged(Complex value) {
    return {value.im, value.re};
}

HWY_INLINE Complex times(Complex a, Complex b) {
    return {hn::NegMulAdd(a.im, b.im, hn::Mul(a.re, b.re)), hn::MulAdd(a.im, b.re, hn::Mul(a.re, b.im))};
}

HWY_INLINE Complex timesConjugate(Complex a, Complex b) {
    return {hn::MulAdd(a.im, b.im, hn::Mul(a.re, b.re)), hn::NegMulAdd(a.re, b.im, hn::Mul(a.im, b.re))};
}

} // namespace auricle::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
