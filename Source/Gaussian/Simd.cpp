#include "Simd.h"

#include <array>
#include <utility>

// The terms live in arrays of vectors, which vectors of unknown size cannot form; Arm uses NEON.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#define CGAUSS_UNROLLED _Pragma("GCC unroll 16")

HWY_BEFORE_NAMESPACE();
namespace cgauss::HWY_NAMESPACE { // NOLINT(readability-identifier-naming): Highway names it.
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<float>;
using Vector = hn::Vec<Tag>;

constexpr Tag tag;
constexpr std::size_t lanes = hn::MaxLanes(tag);

// With 32 registers, two vectors side by side share each load of a weight.
constexpr std::size_t abreast = HWY_ARCH_ARM_A64 || lanes == 16 ? 2 : 1;
constexpr std::size_t blockPixels = abreast * lanes;

// NOLINTBEGIN(modernize-avoid-c-arrays): std::array's members would be built for another instruction set.

/// The row pass for one block. Mirrored pixels are added once and serve every term.
template <std::size_t Terms>
HWY_INLINE void across(const Weights& weights, std::size_t group, const float* centre,
                       Vector (&terms)[Terms][abreast]) {
    const std::int32_t* own = weights.ownColumns + group * Terms;
    CGAUSS_UNROLLED for (std::size_t k = 0; k < Terms; ++k) {
        CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
            const float* at = centre + v * lanes;
            terms[k][v] = hn::Add(hn::LoadU(tag, at - own[k]), hn::LoadU(tag, at + own[k]));
        }
    }
    const float* weight = weights.across + group * weights.otherCount * Terms;
    for (std::size_t i = 0; i < weights.otherCount; ++i, weight += Terms) {
        const std::ptrdiff_t distance = weights.otherColumns[i];
        Vector pair[abreast];
        CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
            const float* at = centre + v * lanes;
            pair[v] = hn::Add(hn::LoadU(tag, at - distance), hn::LoadU(tag, at + distance));
        }
        CGAUSS_UNROLLED for (std::size_t k = 0; k < Terms; ++k) {
            const Vector w = hn::Set(tag, weight[k]);
            CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
                terms[k][v] = hn::MulAdd(w, pair[v], terms[k][v]);
            }
        }
    }
}

HWY_INLINE void addTo(float* sum, Vector value) {
    hn::Store(hn::Add(hn::Load(tag, sum), value), tag, sum);
}

/// The column pass for `Count` distances, transposed: the terms never leave their registers, and one
/// weighted sum of them is added to the two rows that lie that far above and below.
template <std::size_t Terms, std::size_t Count>
HWY_INLINE void down(const float* weight, const Vector (&terms)[Terms][abreast], float* sums,
                     const std::uint32_t* above, const std::uint32_t* below) {
    Vector share[Count][abreast];
    CGAUSS_UNROLLED for (std::size_t k = 0; k < Terms; ++k) {
        CGAUSS_UNROLLED for (std::size_t i = 0; i < Count; ++i) {
            const Vector w = hn::Set(tag, weight[i * Terms + k]);
            CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
                share[i][v] = k == 0 ? hn::Mul(w, terms[k][v]) : hn::MulAdd(w, terms[k][v], share[i][v]);
            }
        }
    }
    CGAUSS_UNROLLED for (std::size_t i = 0; i < Count; ++i) {
        float* const upper = sums + *(above - i);
        float* const lower = sums + below[i];
        CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
            addTo(upper + v * lanes, share[i][v]);
            addTo(lower + v * lanes, share[i][v]);
        }
    }
}

template <std::size_t Terms>
void convolve(const Weights& sharedWeights, const Band& sharedBand) {
    // Vector stores may alias anything, so fields that are not copied would be loaded again and again.
    const Weights weights = sharedWeights;
    const Band band = sharedBand;
    constexpr std::size_t together = 2;
    const std::size_t distances = weights.halfY + 1;

    for (std::size_t block = 0; block < band.blocks; ++block) {
        float* const sums = band.sums + block * (2 * weights.halfY + 1) * blockPixels;
        for (std::size_t row = 0; row < band.rowCount; ++row) {
            float* const pixels = band.rows + row * band.rowStride + block * blockPixels;
            const std::uint32_t* const middle = band.slots + row + weights.halfY;
            for (std::size_t group = 0; group < weights.groups; ++group) {
                Vector terms[Terms][abreast];
                across(weights, group, pixels + weights.halfX, terms);
                const float* const weight = weights.down + group * distances * Terms;
                std::size_t i = 0;
                for (; i + together <= distances; i += together)
                    down<Terms, together>(weight + i * Terms, terms, sums, middle - i, middle + i);
                for (; i < distances; ++i)
                    down<Terms, 1>(weight + i * Terms, terms, sums, middle - i, middle + i);
            }
            float* const finished = sums + band.slots[row];
            CGAUSS_UNROLLED for (std::size_t v = 0; v < abreast; ++v) {
                hn::Store(hn::Load(tag, finished + v * lanes), tag, pixels + v * lanes);
                hn::Store(hn::Zero(tag), tag, finished + v * lanes);
            }
        }
    }
}

// NOLINTEND(modernize-avoid-c-arrays)

template <std::size_t... Index>
constexpr std::array<Simd::Convolve, sizeof...(Index)> convolvers(std::index_sequence<Index...> /*counts*/) {
    return {&convolve<Index + 1>...};
}

void describe(Simd* simd) {
    static constexpr auto table = convolvers(std::make_index_sequence<Simd::maxGroupTerms>());
    *simd = {blockPixels, table.data()};
}

} // namespace
} // namespace cgauss::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cgauss {

HWY_EXPORT(describe);

Simd bestSimd() {
    Simd simd;
    HWY_DYNAMIC_DISPATCH(describe)(&simd);
    return simd;
}

} // namespace cgauss
#endif
