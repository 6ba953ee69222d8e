#include <cgauss/Filter.h>

#include "Coarse.h"
#include "Passes.h"
#include "Require.h"
#include "Resampler.h"
#include "Slice.h"
#include "Team.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>

namespace cgauss {
namespace {

/// One thread's share of the work.
class Part {
public:
    Part(const Skeleton& exact, const Extent& extent, Border border, const Simd& simd)
        : rows_(extent.rows),
          slice_(extent, marginsFor(exact.terms.across), marginsFor(exact.terms.down), border),
          passes_(exact, extent.width, simd) {}

    Part(const Coarse& coarse, const Extent& extent, Border border, const Simd& simd)
        : resampler_(std::in_place, coarse, extent, simd), rows_(resampler_->down().outputs),
          slice_(extent, resampler_->across().margins, resampler_->down().margins, border),
          passes_(coarse.skeleton, resampler_->across().outputs, simd) {}

    void open(ConstView in, View out) { slice_.open(in, out); }

    void run() {
        if (resampler_)
            passes_.run(
                rows_, [&](std::size_t row, float* to) { resampler_->read(slice_, row, to); },
                [&](std::size_t row, const float* from) { resampler_->write(slice_, row, from); });
        else
            passes_.run(
                rows_, [&](std::size_t row, float* to) { slice_.read(row, to); },
                [&](std::size_t row, const float* from) { slice_.write(row, from); });
    }

private:
    static Margins marginsFor(const Factors& taps) { return {halfWidth(taps), halfWidth(taps)}; }

    std::optional<Resampler> resampler_;
    std::size_t rows_;
    Slice slice_;
    Passes passes_;
};

/// The multiplications that the passes spend on an image.
double cost(const Skeleton& skeleton, std::size_t width, std::size_t height) {
    const std::size_t terms = skeleton.columns.size();
    const std::size_t halfY = halfWidth(skeleton.terms.down);
    const std::size_t perPixel = terms * (halfWidth(skeleton.terms.across) + halfY + 2 - terms);
    return static_cast<double>(perPixel * width) * static_cast<double>(height + 2 * halfY);
}

double cost(const Coarse& coarse, std::size_t width, std::size_t height) {
    constexpr double resampling = 60.0; // For each pixel, in multiplications' worth of time.
    const Grid across(coarse.factorX, halfWidth(coarse.skeleton.terms.across), 0, width);
    const Grid down(coarse.factorY, halfWidth(coarse.skeleton.terms.down), 0, height);
    return cost(coarse.skeleton, across.outputs, down.outputs) +
           resampling * static_cast<double>(across.inputs * across.factor) *
               static_cast<double>(down.inputs * down.factor);
}

/// Whether two views of one size are known to share a pixel without being the same view. Interleaved
/// channels and neighbouring tiles share none. Views with different strides are compared at their corners.
bool collide(ConstView a, ConstView b) {
    const bool alike =
        (a.width == 1 || a.pixelStride == b.pixelStride) && (a.height == 1 || a.rowStride == b.rowStride);
    if (!alike) {
        const auto corners = [](ConstView v) {
            return std::array{v.data, &v(v.width - 1, 0), &v(0, v.height - 1), &v(v.width - 1, v.height - 1)};
        };
        const auto first = corners(a);
        const auto second = corners(b);
        return std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) != first.end();
    }
    if (a.data == b.data)
        return false;
    const auto apart = (reinterpret_cast<std::intptr_t>(b.data) - reinterpret_cast<std::intptr_t>(a.data)) /
                       std::intptr_t{sizeof(float)};
    const auto width = static_cast<std::ptrdiff_t>(a.width);
    const auto height = static_cast<std::ptrdiff_t>(a.height);
    for (std::ptrdiff_t y = 1 - height; y < height; ++y) {
        const std::ptrdiff_t rest = apart - y * a.rowStride;
        if (rest == 0 || (std::abs(rest) < width * std::abs(a.pixelStride) && rest % a.pixelStride == 0))
            return true;
    }
    return false;
}

} // namespace

// A nested class would otherwise be exported with its parent.
class __attribute__((visibility("hidden"))) Filter::Plan {
public:
    Plan(const Kernel& kernel, Radius radius, std::size_t width, std::size_t height, const Options& options)
        : width_(width), height_(height) {
        requireWithin("the width", static_cast<double>(width), 0, 1e9);
        requireWithin("the height", static_cast<double>(height), 0, 1e9);
        requireWithin("the tolerance", options.tolerance, 0, 1);
        const Separable terms = separate(kernel, radius);
        if (width == 0 || height == 0)
            return;

        const Skeleton exact = skeletonOf(
            {folded(terms.across, width, options.border), folded(terms.down, height, options.border)});
        std::optional<Coarse> coarse;
        if (options.tolerance > 0.0)
            coarse = coarsen(terms, options.tolerance);
        if (coarse && cost(*coarse, width, height) >= cost(exact, width, height))
            coarse.reset();

        // Each thread also works through the margins of its slice, so thin slices gain nothing.
        const std::size_t wanted =
            options.threads == 0 ? std::thread::hardware_concurrency() : options.threads;
        const std::size_t worthwhile = height / (halfWidth(exact.terms.down) + 8);
        const std::size_t count = std::max<std::size_t>(1, std::min(wanted, worthwhile));
        const Simd simd = bestSimd();
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t first = height * i / count;
            const Extent extent{width, height, first, height * (i + 1) / count - first};
            if (coarse)
                parts_.emplace_back(*coarse, extent, options.border, simd);
            else
                parts_.emplace_back(exact, extent, options.border, simd);
        }
        team_.emplace(count, [this](std::size_t member) { parts_[member].run(); });
    }

    void apply(ConstView in, View out) {
        requireSize(in);
        requireSize(out);
        if (!team_)
            return;
        if (in.data == nullptr || out.data == nullptr)
            throw std::invalid_argument("a view has no pixels");
        if (collide(in, out))
            throw std::invalid_argument("the input and the output overlap without being the same view");
        for (Part& part : parts_)
            part.open(in, out);
        team_->run();
    }

private:
    void requireSize(ConstView view) const {
        const auto size = [](std::size_t x, std::size_t y) {
            return std::to_string(x) + " x " + std::to_string(y);
        };
        if (view.width != width_ || view.height != height_)
            throw std::invalid_argument("the filter was planned for " + size(width_, height_) +
                                        " pixels, not " + size(view.width, view.height));
    }

    std::size_t width_;
    std::size_t height_;
    std::vector<Part> parts_;
    std::optional<Team> team_; ///< None for an empty image.
};

Filter::Filter(const Kernel& kernel, Radius radius, std::size_t width, std::size_t height,
               const Options& options)
    : plan_(std::make_unique<Plan>(kernel, radius, width, height, options)) {}

Filter::~Filter() = default;
Filter::Filter(Filter&&) noexcept = default;
Filter& Filter::operator=(Filter&&) noexcept = default;

void Filter::apply(ConstView in, View out) {
    plan_->apply(in, out);
}

} // namespace cgauss
