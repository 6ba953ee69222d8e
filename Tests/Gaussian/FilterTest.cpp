#include "Gaussian/Reference.h"
#include "Support/Catch.h"

using namespace cgauss;
using namespace cgauss::test;

TEST_CASE("the filter equals direct convolution at every border and size") {
    const Border border = GENERATE(Border::reflect, Border::clamp, Border::zero, Border::wrap);
    for (const int components : {1, 5, 6})
        for (const Radius radius : {Radius(0.0), Radius(2.5), Radius(17.3, 6.0), Radius(3.0, 21.0)})
            for (const Plane& in : {scene(70, 50), scene(1, 1), scene(40, 1), scene(1, 40), scene(4, 5)}) {
                CAPTURE(border, components, radius.x, radius.y, in.width, in.height);
                const Kernel kernel = Kernel::disc(components);
                const Plane out = filtered(in, kernel, radius, {border});
                CHECK(largestError(out.pixels, direct(in, kernel, radius, border)) < 2e-5);
                Plane same = in;
                Filter(kernel, radius, in.width, in.height, {border, 3}).apply(same.view());
                CHECK(same.pixels == out.pixels);
            }
}
