// A picture in linear light, and the two file formats that hold one.
#pragma once

#include <cgauss/Filter.h>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace cgauss::tool {

struct PngChunk {
    std::string name;
    std::vector<std::uint8_t> data;
};

struct Picture {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t colours = 1;      ///< 1 or 3.
    bool alpha = false;           ///< One more channel, by which the colours are already multiplied.
    std::vector<float> samples{}; ///< Channel after channel, each from the top row down.

    // What a file said about itself, for writing one like it.
    int pngBits = 8;
    std::vector<PngChunk> pngChunks{};
    double pfmScale = 1.0;

    [[nodiscard]] std::size_t channels() const { return colours + (alpha ? 1 : 0); }
    [[nodiscard]] View channel(std::size_t index) {
        return {&samples[index * width * height], width, height};
    }
    [[nodiscard]] ConstView channel(std::size_t index) const {
        return {&samples[index * width * height], width, height};
    }
};

[[nodiscard]] Picture decodePng(std::string_view bytes);
[[nodiscard]] std::string encodePng(const Picture& picture);

[[nodiscard]] Picture decodePfm(std::string_view bytes);

/// PFM has no alpha, so a picture that has some is laid over black.
[[nodiscard]] std::string encodePfm(const Picture& picture);

} // namespace cgauss::tool
