#include "Engine/Kernels/Spectra.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Engine/Kernels/Spectra.cpp"
#include <hwy/foreach_target.h>

#include "Engine/Kernels/Vector.h"

HWY_BEFORE_NAMESPACE();
namespace auricle::engine::HWY_NAMESPACE {
namespace {

/// The floats that one spectrum has in one column.
constexpr std::size_t cell = 2 * lanes;

HWY_INLINE Complex loadCell(const float* from) {
    return load({from, from + lanes});
}

HWY_INLINE void storeCell(Complex value, float* to) {
    store(value, {to, to + lanes});
}

HWY_INLINE void prefetchCell(const float* at) {
    for (std::size_t line = 0; line < cell; line += alignmentBytes / sizeof(float))
        __builtin_prefetch(at + line);
}

HWY_INLINE void addProduct(Complex& sum, Complex a, Complex b) {
    sum.re = hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, sum.re));
    sum.im = hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, sum.im));
}

void deposit(const float* from, float scale, float* bank, std::size_t slotCount, std::size_t slot,
             Bins bins) noexcept {
    const Vector factor = hn::Set(tag, scale);
    float* to = bank + 2 * bins.first * slotCount + slot * cell;
    for (std::size_t bin = 0; bin < bins.count; bin += lanes, to += slotCount * cell) {
        const Complex value = loadInterleaved(from + 2 * bin);
        storeCell({hn::Mul(value.re, factor), hn::Mul(value.im, factor)}, to);
    }
}

/// Walks one column of a product from its newest block to its oldest.
class Walk {
public:
    HWY_INLINE Walk(const Product& product, std::size_t bin)
        : ring_(product.history + 2 * bin * product.slotCount), ringEnd_(ring_ + product.slotCount * cell),
          block_(ring_ + product.firstSlot * cell),
          partition_(product.partitions + 2 * bin * product.partitionCount + product.firstAge * cell) {}

    /// Adds this block's share to the first `Count` of the sums, which are for successive blocks.
    template <std::size_t Count, std::size_t Size>
    HWY_INLINE void addTo(std::array<Complex, Size>& sums) const {
        const Complex block = loadCell(block_);
        for (std::size_t later = 0; later < Count; ++later)
            addProduct(sums[later], block, loadCell(partition_ + later * cell));
    }

    /// Adds this block's share to the sums of this column and the next ones.
    template <std::size_t Width>
    HWY_INLINE void addAcross(const Product& product, std::array<Complex, Width>& sums) const {
        for (std::size_t column = 0; column < Width; ++column)
            addProduct(sums[column], loadCell(block_ + column * product.slotCount * cell),
                       loadCell(partition_ + column * product.partitionCount * cell));
    }

    /// Asks for what this step would read `columns` further on.
    HWY_INLINE void prefetch(const Product& product, std::size_t columns) const {
        prefetchCell(block_ + columns * product.slotCount * cell);
        prefetchCell(partition_ + columns * product.partitionCount * cell);
    }

    HWY_INLINE void step() {
        partition_ += cell;
        block_ += cell;
        block_ = block_ == ringEnd_ ? ring_ : block_;
    }

private:
    const float* ring_;
    const float* ringEnd_;
    const float* block_;
    const float* partition_;
};

/// Steps through the ages that still reach `Count` blocks, then through those that reach fewer.
template <bool Prefetch, std::size_t Count>
HWY_INLINE void walkOut(Walk& walk, std::size_t age, const Product& product,
                        std::array<Complex, blocksPerPass>& sums) {
    const std::size_t end =
        std::min(product.endAge, product.partitionCount - std::min(product.partitionCount, Count - 1));
    for (; age < end; ++age, walk.step()) {
        if constexpr (Prefetch)
            walk.prefetch(product, 1);
        walk.addTo<Count>(sums);
    }
    if constexpr (Count > 1)
        walkOut<Prefetch, Count - 1>(walk, age, product, sums);
}

HWY_INLINE float* aheadCell(const Sum& sum, std::size_t later, std::size_t bin, const Bins& bins) {
    return sum.ahead + 2 * ((later - 1) * bins.total + bin);
}

template <bool Prefetch>
HWY_INLINE Complex fullPass(const Sum& sum, std::size_t bin, const Bins& bins) {
    std::array<Complex, blocksPerPass> sums{};
    for (const Product& product : sum.products) {
        Walk walk(product, bin);
        walkOut<Prefetch, blocksPerPass>(walk, product.firstAge, product, sums);
    }
    for (std::size_t later = 1; later < blocksPerPass; ++later)
        storeCell(sums[later], aheadCell(sum, later, bin, bins));
    return sums[0];
}

/// Adds the `since` blocks that have come since the column's full pass.
HWY_INLINE Complex catchUp(const Sum& sum, std::size_t bin, std::size_t since, Complex partial) {
    std::array sums{partial};
    for (const Product& product : sum.products) {
        Walk walk(product, bin);
        for (std::size_t age = product.firstAge; age < std::min(product.endAge, since); ++age, walk.step())
            walk.addTo<1>(sums);
    }
    return sums[0];
}

HWY_INLINE void prefetchCatchUp(const Sum& sum, std::size_t bin, std::size_t since, const Bins& bins) {
    prefetchCell(aheadCell(sum, since, bin, bins));
    for (const Product& product : sum.products) {
        Walk walk(product, bin);
        for (std::size_t age = product.firstAge; age < std::min(product.endAge, since); ++age, walk.step())
            walk.prefetch(product, 0);
    }
}

/// Each round takes one column of every turn. Catching up reads a few lines here and there, which no
/// hardware prefetcher foresees, so they are asked for first and arrive during the full pass.
template <bool Prefetch>
HWY_INLINE void multiplyRounds(std::span<const Sum> sums, Bins bins, std::size_t block) {
    const std::size_t share = bins.count / blocksPerPass;
    for (std::size_t column = 0; column < share; column += lanes) {
        const auto binAfter = [&](std::size_t since) {
            return bins.first + (since - block) % blocksPerPass * share + column;
        };
        const auto resultAt = [&](const Sum& sum, std::size_t bin) {
            return sum.result + 2 * (bin - bins.first);
        };

        if constexpr (Prefetch)
            for (const Sum& sum : sums)
                for (std::size_t since = 1; since < blocksPerPass; ++since)
                    prefetchCatchUp(sum, binAfter(since), since, bins);
        for (const Sum& sum : sums)
            storeInterleaved(exchanged(fullPass<Prefetch>(sum, binAfter(0), bins)),
                             resultAt(sum, binAfter(0)));
        for (const Sum& sum : sums) {
#pragma GCC unroll 4
            for (std::size_t since = 1; since < blocksPerPass; ++since) {
                const std::size_t bin = binAfter(since);
                // A column whose last turn fell in the silence has nothing summed ahead.
                const Complex partial =
                    since <= block ? loadCell(aheadCell(sum, since, bin, bins)) : complexZero();
                storeInterleaved(exchanged(catchUp(sum, bin, since, partial)), resultAt(sum, bin));
            }
        }
    }
}

void multiply(std::span<const Sum> sums, Bins bins, std::size_t block) noexcept {
    // The banks of small partitions stay in the cache, where prefetching only costs.
    if (bins.total >= 512)
        multiplyRounds<true>(sums, bins, block);
    else
        multiplyRounds<false>(sums, bins, block);
}

/// Four columns at a time, for enough independent additions to keep the multipliers busy.
void multiplyAfresh(std::span<const Sum> sums, Bins bins) noexcept {
    constexpr std::size_t width = 4;
    for (std::size_t offset = 0; offset < bins.count; offset += width * lanes) {
        for (const Sum& sum : sums) {
            std::array<Complex, width> totals{};
            for (const Product& product : sum.products) {
                Walk walk(product, bins.first + offset);
                for (std::size_t age = product.firstAge; age < product.endAge; ++age, walk.step())
                    walk.addAcross(product, totals);
            }
            for (std::size_t column = 0; column < width; ++column)
                storeInterleaved(exchanged(totals[column]), sum.result + 2 * (offset + column * lanes));
        }
    }
}

} // namespace

SpectrumKernels spectrumKernels() {
    return {deposit, multiply, multiplyAfresh, lanes};
}

} // namespace auricle::engine::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace auricle::engine {

HWY_EXPORT(spectrumKernels);

SpectrumKernels SpectrumKernels::best() {
    return HWY_DYNAMIC_DISPATCH(spectrumKernels)();
}

} // namespace auricle::engine
#endif
