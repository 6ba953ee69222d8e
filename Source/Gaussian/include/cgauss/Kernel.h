// Circular kernels as sums of complex Gaussians, after Olli Niemitalo's "Circularly symmetric
// convolution and lens blur". A kernel has a shape but no size: r counts radii.
//
//     const cgauss::Kernel bokeh = cgauss::Kernel::disc(5);
//     const cgauss::Kernel own({{0.86, 1.62, 0.77, 1.86}}, 1.2);
//
// Everything in libcgauss reports a bad argument by throwing std::invalid_argument.
#pragma once

#include <cgauss/Export.h>

#include <cstddef>
#include <vector>

namespace cgauss {

/// The radial profile exp(-a r²) (cosine · cos(b r²) + sine · sin(b r²)).
struct Component {
    double a = 0.0;      ///< The envelope; not negative.
    double b = 0.0;      ///< The phasor.
    double cosine = 0.0; ///< The article's A, which weights the real part.
    double sine = 0.0;   ///< The article's B, which weights the imaginary part.
};

class CGAUSS_API Kernel {
public:
    static constexpr std::size_t maxComponents = 64;

    /// `reach` is how many radii the kernel is sampled out to. `ripple` is only kept for ripple().
    Kernel(std::vector<Component> components, double reach, double ripple = 0.0);

    /// 1 out to the radius and 0 from 1.2 radii. With 1 to 6 components these are Niemitalo's published
    /// sets; 7 and 8 come from design().
    [[nodiscard]] static Kernel disc(int components = 5);

    /// The radius is the standard deviation.
    [[nodiscard]] static Kernel gaussian();

    [[nodiscard]] const std::vector<Component>& components() const noexcept { return components_; }
    [[nodiscard]] double reach() const noexcept { return reach_; }

    /// The largest difference from the profile that the kernel stands for.
    [[nodiscard]] double ripple() const noexcept { return ripple_; }

    /// The profile at `r` radii from the centre, before any normalising.
    [[nodiscard]] double at(double r) const noexcept;

private:
    std::vector<Component> components_;
    double reach_;
    double ripple_;
};

/// A kernel's size in pixels along a row (x) and down a column (y). Zero leaves that axis alone.
struct Radius {
    static constexpr double max = 10000.0;

    constexpr Radius(double both) noexcept : x(both), y(both) {}
    constexpr Radius(double alongRows, double downColumns) noexcept : x(alongRows), y(downColumns) {}

    double x;
    double y;
};

/// A kernel's weights at whole pixels, row by row. Both sides are odd, and the sum is 1.
struct Taps {
    std::size_t width = 0;
    std::size_t height = 0;
    std::vector<double> weights;
};

/// What a Filter convolves with: the profile at every pixel within reach · radius along each axis.
[[nodiscard]] CGAUSS_API Taps sample(const Kernel& kernel, Radius radius);

} // namespace cgauss
