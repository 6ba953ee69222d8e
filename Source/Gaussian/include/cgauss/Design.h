// Finds the complex Gaussians that follow a radial profile most closely.
//
//     const cgauss::Kernel ring = cgauss::design(cgauss::Profile::ring(0.7, 0.2), {.components = 6});
//     std::printf("within %g of the ring\n", ring.ripple());
#pragma once

#include <cgauss/Export.h>
#include <cgauss/Kernel.h>

#include <vector>

namespace cgauss {

/// The value that a kernel should have at each distance from its centre, in radii. It is zero from
/// its reach on. In a transition, any value between those on its two sides is as good as another.
class CGAUSS_API Profile {
public:
    struct Point {
        double r = 0.0;
        double value = 0.0;
    };

    struct Interval {
        double low = 0.0;
        double high = 0.0;
    };

    /// 1 out to r = 1, and 0 from 1 + transition.
    [[nodiscard]] static Profile disc(double transition);

    /// 1 from r = inner to 1, with a transition to 0 on either side.
    [[nodiscard]] static Profile ring(double inner, double transition);

    /// 1 out to r = 1, then half a period of a cosine down to 0 at 1 + edge.
    [[nodiscard]] static Profile softDisc(double edge);

    /// Straight lines between points in order of r, level before the first. Unless the last value is
    /// 0, a transition to 0 follows it.
    [[nodiscard]] static Profile sampled(std::vector<Point> points, double transition);

    /// The values that count as no error at `r`: one value, except in a transition.
    [[nodiscard]] Interval at(double r) const noexcept;

    [[nodiscard]] double reach() const noexcept { return points_.back().r; }

    /// The profile's corners, from r = 0 to the reach.
    [[nodiscard]] const std::vector<Point>& points() const noexcept { return points_; }

    /// Where the transitions lie, in order of r.
    [[nodiscard]] const std::vector<Interval>& transitions() const noexcept { return transitions_; }

private:
    Profile() = default;

    std::vector<Point> points_;
    std::vector<Interval> transitions_;
};

enum class Method {
    equiripple, ///< A global search over every component's envelope, phasor and weights.
    fourier     ///< One shared envelope, and phasors that are 0, 1, 2... times a fundamental.
};

struct DesignOptions {
    int components = 5;
    Method method = Method::equiripple;

    /// No component's hypot(cosine, sine) exceeds this. A low bound costs ripple and spares
    /// implementations in low precision the cancellation.
    double maxWeight = 1e6;
};

/// The kernel with the least ripple that the search finds. The same call always gives the same kernel.
[[nodiscard]] CGAUSS_API Kernel design(const Profile& profile, const DesignOptions& options = {});

/// The largest error of `kernel` against `profile`, from the centre out to where the kernel has died away.
[[nodiscard]] CGAUSS_API double measureRipple(const Kernel& kernel, const Profile& profile);

} // namespace cgauss
