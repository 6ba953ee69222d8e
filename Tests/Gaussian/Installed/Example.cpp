// Spreads a point of light into a disc, and into a ring of its own design.
#include <cgauss/Design.h>
#include <cgauss/Filter.h>

#include <cstdio>
#include <stdexcept>
#include <vector>

int main() {
    constexpr std::size_t size = 65;
    for (const cgauss::Kernel& kernel :
         {cgauss::Kernel::disc(), cgauss::design(cgauss::Profile::ring(0.7, 0.2), {4})}) {
        std::vector<float> pixels(size * size);
        const cgauss::View image(pixels.data(), size, size);
        image(32, 32) = 1.0f;
        cgauss::Filter(kernel, 20.0, size, size).apply(image);
        for (const std::size_t distance : {0U, 17U, 28U})
            std::putchar(image(32 + distance, 32) > 0.5f * image(32, 32 + 17) ? '#' : '.');
        std::putchar(' ');
    }
    try {
        const cgauss::Filter refused(cgauss::Kernel::gaussian(), -1.0, size, size);
    } catch (const std::invalid_argument& error) {
        std::puts(error.what());
    }
}
