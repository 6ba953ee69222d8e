// Portable float maps: "PF" (colour) or "Pf" (grey), width, height, a scale whose sign gives the byte
// order, and then the rows from the bottom up.
#include "Picture.h"

#include <bit>
#include <cctype>
#include <cmath>
#include <iomanip>
#include <sstream>
#include <stdexcept>

namespace cgauss::tool {
namespace {

float floatAt(const char* bytes, bool littleEndian) {
    std::uint32_t bits = 0;
    for (int i = 0; i < 4; ++i)
        bits = bits << 8U | static_cast<unsigned char>(bytes[littleEndian ? 3 - i : i]);
    return std::bit_cast<float>(bits);
}

} // namespace

Picture decodePfm(std::string_view bytes) {
    std::istringstream header{std::string(bytes.substr(0, 4096))};
    const auto field = [&](auto& value) {
        for (std::string comment; (header >> std::ws).peek() == '#';)
            std::getline(header, comment);
        header >> value;
    };
    std::string magic;
    int width = 0;
    int height = 0;
    double scale = 0.0;
    field(magic);
    field(width);
    field(height);
    field(scale);
    const int separator = header.get();
    if (!header || magic.size() != 2 || width <= 0 || height <= 0 || scale == 0.0 ||
        std::isspace(separator) == 0)
        throw std::runtime_error("the PFM header does not give a width, a height and a scale");
    std::string_view body = bytes.substr(static_cast<std::size_t>(header.tellg()));
    if (separator == '\r' && body.size() % 4 == 1 && body.front() == '\n')
        body.remove_prefix(1);

    Picture picture{static_cast<std::size_t>(width), static_cast<std::size_t>(height),
                    magic == "PF" ? 3U : 1U};
    picture.pfmScale = std::abs(scale);
    if (body.size() / (4 * picture.colours * picture.width) < picture.height)
        throw std::runtime_error("the file ends before its " + std::to_string(width) + " x " +
                                 std::to_string(height) + " pixels do");
    picture.samples.resize(picture.width * picture.height * picture.colours);
    const char* next = body.data();
    for (std::size_t y = picture.height; y-- > 0;)
        for (std::size_t x = 0; x < picture.width; ++x)
            for (std::size_t c = 0; c < picture.colours; ++c, next += 4) {
                const float value = floatAt(next, scale < 0.0);
                if (!(std::abs(value) < 1e35f)) // Sums of anything larger can overflow.
                    throw std::runtime_error("the pixel in column " + std::to_string(x) + ", row " +
                                             std::to_string(y) + " is not a number, or is beyond 1e35");
                picture.channel(c)(x, y) = value;
            }
    return picture;
}

std::string encodePfm(const Picture& picture) {
    std::ostringstream header;
    header << (picture.colours == 3 ? "PF\n" : "Pf\n") << picture.width << ' ' << picture.height << '\n';
    if (picture.pfmScale == 1.0)
        header << "-1.0\n";
    else
        header << std::setprecision(9) << -picture.pfmScale << '\n';
    std::string bytes = header.str();
    bytes.reserve(bytes.size() + 4 * picture.samples.size());
    for (std::size_t y = picture.height; y-- > 0;)
        for (std::size_t x = 0; x < picture.width; ++x)
            for (std::size_t c = 0; c < picture.colours; ++c)
                for (unsigned shift = 0; shift < 32; shift += 8)
                    bytes +=
                        static_cast<char>(std::bit_cast<std::uint32_t>(picture.channel(c)(x, y)) >> shift);
    return bytes;
}

} // namespace cgauss::tool
