#include <cgauss/Filter.h>

#include "Passes.h"
#include "Require.h"
#include "Slice.h"
#include "Team.h"

#include <optional>

namespace cgauss {

class Filter::Plan {
public:
    Plan(const Kernel& kernel, Radius radius, std::size_t width, std::size_t height, const Options& options)
        : width_(width), height_(height) {
        const Separable terms = separate(kernel, radius);
        if (width == 0 || height == 0)
            return;
        const Skeleton skeleton = skeletonOf(
            {folded(terms.across, width, options.border), folded(terms.down, height, options.border)});
        const std::size_t halfX = halfWidth(skeleton.terms.across);
        const std::size_t halfY = halfWidth(skeleton.terms.down);
        const std::size_t wanted =
            options.threads == 0 ? std::thread::hardware_concurrency() : options.threads;
        const std::size_t count = std::max<std::size_t>(1, std::min(wanted, height / (halfY + 8)));
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t first = height * i / count;
            const std::size_t rows = height * (i + 1) / count - first;
            parts_.push_back(
                {Slice({width, height, first, rows}, {halfX, halfX}, {halfY, halfY}, options.border),
                 Passes(skeleton, width, bestSimd()), rows});
        }
        team_.emplace(count, [this](std::size_t member) {
            Part& part = parts_[member];
            part.passes.run(
                part.rows, [&](std::size_t row, float* to) { part.slice.read(row, to); },
                [&](std::size_t row, const float* from) { part.slice.write(row, from); });
        });
    }

    void apply(ConstView in, View out) {
        if (in.width != width_ || in.height != height_ || out.width != width_ || out.height != height_)
            throw std::invalid_argument("the image does not have the size that the filter was planned for");
        for (Part& part : parts_)
            part.slice.open(in, out);
        if (team_)
            team_->run();
    }

private:
    struct Part {
        Slice slice;
        Passes passes;
        std::size_t rows;
    };

    std::size_t width_;
    std::size_t height_;
    std::vector<Part> parts_;
    std::optional<Team> team_;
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
