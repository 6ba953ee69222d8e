#include "Passes.h"

namespace cgauss {

Passes::Passes(const Skeleton& skeleton, std::size_t width, const Simd& simd)
    : halfX_(halfWidth(skeleton.terms.across)), halfY_(halfWidth(skeleton.terms.down)),
      blocks_(divideUp(width, simd.blockPixels)),
      groups_(divideUp(skeleton.columns.size(), simd.maxGroupTerms)),
      band_(blocks_ * simd.blockPixels + 2 * halfX_, bandRows),
      sums_(blocks_ * simd.blockPixels * (2 * halfY_ + 1), 1) {
    const auto& [terms, columns] = skeleton;
    const std::size_t groupTerms = divideUp(columns.size(), groups_);
    convolve_ = simd.convolve[groupTerms - 1];

    for (std::size_t x = 0; x <= halfX_; ++x)
        if (std::find(columns.begin(), columns.end(), x) == columns.end())
            otherColumns_.push_back(static_cast<std::int32_t>(x));

    // The last group is filled up with terms of weight zero.
    ownColumns_.resize(groups_ * groupTerms);
    across_.resize(ownColumns_.size() * otherColumns_.size());
    down_.resize(ownColumns_.size() * (halfY_ + 1));

    // The passes treat the centre like any other distance, and so count it twice.
    const auto once = [](std::size_t distance) { return distance == 0 ? 0.5 : 1.0; };
    for (std::size_t term = 0; term < columns.size(); ++term) {
        const std::size_t group = term / groupTerms;
        const auto place = [&](std::size_t i, std::size_t count) {
            return (group * count + i) * groupTerms + term % groupTerms;
        };
        const double own = once(columns[term]);
        ownColumns_[term] = static_cast<std::int32_t>(columns[term]);
        for (std::size_t i = 0; i < otherColumns_.size(); ++i) {
            const auto x = static_cast<std::size_t>(otherColumns_[i]);
            across_[place(i, otherColumns_.size())] =
                static_cast<float>(terms.across[term][x] * once(x) / own);
        }
        for (std::size_t y = 0; y <= halfY_; ++y)
            down_[place(y, halfY_ + 1)] = static_cast<float>(terms.down[term][y] * once(y) * own);
    }

    const std::size_t ring = 2 * halfY_ + 1;
    for (std::size_t i = 0; i < 2 * ring + bandRows; ++i)
        slots_.push_back(static_cast<std::uint32_t>(i % ring * simd.blockPixels));
}

void Passes::convolve(std::size_t firstRow, std::size_t rows) {
    convolve_(
        {groups_, halfX_, halfY_, otherColumns_.size(), ownColumns_.data(), otherColumns_.data(),
         across_.data(), down_.data()},
        {band_.row(0), rows, band_.stride(), blocks_, sums_.row(0), &slots_[firstRow % (2 * halfY_ + 1)]});
}

} // namespace cgauss
