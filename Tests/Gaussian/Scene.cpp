// Writes a night scene as PFM to the standard output: a skyline, and strings of lamps far brighter than
// white.
#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>

namespace {

using Colour = std::array<float, 3>;

constexpr unsigned width = 400;
constexpr unsigned height = 240;

/// Rows count upward, as in the file.
void fill(std::vector<Colour>& pixels, unsigned left, unsigned bottom, unsigned across, unsigned up,
          Colour colour) {
    for (unsigned y = bottom; y < bottom + up && y < height; ++y)
        for (unsigned x = left; x < left + across && x < width; ++x)
            pixels[y * width + x] = colour;
}

} // namespace

int main() {
    std::vector<Colour> pixels(std::size_t{width} * height);
    std::mt19937 random(7); // NOLINT(bugprone-random-generator-seed): every run must be alike.
    const auto below = [&](unsigned limit) { return static_cast<unsigned>(random() % limit); };

    for (unsigned y = 0; y < height; ++y) {
        const float glow = std::exp(static_cast<float>(y) / -60.0f);
        fill(pixels, 0, y, width, 1, {0.004f + 0.3f * glow, 0.008f + 0.1f * glow, 0.035f + 0.1f * glow});
    }
    for (unsigned left = 0; left < width; left += 40) {
        const unsigned floors = 3 + below(7);
        fill(pixels, left, 0, 36, 10 * floors + 2, {0.006f, 0.006f, 0.012f});
        for (unsigned window = 0; window < 4 * floors; ++window)
            if (below(5) == 0)
                fill(pixels, left + 4 + 8 * (window % 4), 3 + 10 * (window / 4), 3, 4, {1.2f, 0.7f, 0.25f});
    }
    const std::array<Colour, 4> lamps{{{110, 62, 14}, {100, 12, 16}, {10, 70, 60}, {26, 48, 120}}};
    for (unsigned string = 0; string < 2; ++string)
        for (unsigned x = 0; x < width; ++x) {
            const double along = (x - (string == 0 ? 130.0 : 290.0)) / width;
            const auto y = static_cast<unsigned>(125.0 + 50.0 * string + 100.0 * along * along);
            fill(pixels, x, y + 2, 1, 1, {0.0f, 0.0f, 0.0f});
            if (x % 44 == 14 + 17 * string)
                fill(pixels, x - 1, y, 2, 2, lamps.at(below(4)));
        }

    std::printf("PF\n%u %u\n%s\n", width, height,
                std::endian::native == std::endian::little ? "-1.0" : "1.0");
    return std::fwrite(pixels.data(), sizeof(Colour), pixels.size(), stdout) == pixels.size() ? 0 : 1;
}
