// PNG through libpng's full interface: the simplified one would squeeze premultiplied linear light
// into 16 bits, and drop the colour chunks.
#include "Picture.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <csetjmp>
#include <cstdio>
#include <cstring>
#include <span>
#include <stdexcept>

#include <png.h>

namespace cgauss::tool {
namespace {

/// The chunks that still hold after a blur. They pass through uninterpreted.
constexpr std::array keptChunks{"cHRM", "cICP", "eXIf", "gAMA", "iCCP", "pHYs", "sRGB"};

class Codec {
    using Message = std::array<char, 200>;
    Message message_{};

public:
    explicit Codec(bool reading)
        : png((reading ? png_create_read_struct : png_create_write_struct)(
              PNG_LIBPNG_VER_STRING, &message_, fail, [](png_structp, const char*) {})),
          info(png_create_info_struct(png)), reading_(reading) {
        if (info == nullptr)
            throw std::bad_alloc();
        for (const char* name : keptChunks)
            png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, reinterpret_cast<png_const_bytep>(name),
                                        1);
    }

    ~Codec() {
        if (reading_)
            png_destroy_read_struct(&png, &info, nullptr);
        else
            png_destroy_write_struct(&png, &info);
    }

    Codec(const Codec&) = delete;
    Codec& operator=(const Codec&) = delete;

    /// libpng leaves `calls` by longjmp when it fails, so they must own nothing with a destructor.
    template <typename Calls>
    void guarded(Calls calls) {
        // NOLINTNEXTLINE(modernize-avoid-setjmp-longjmp): an exception must not unwind libpng, which is C.
        if (setjmp(png_jmpbuf(png)) != 0)
            throw std::runtime_error(std::string(reading_ ? "the PNG is damaged: " : "cannot make a PNG: ") +
                                     message_.data());
        calls();
    }

    png_structp png;
    png_infop info;

private:
    static void fail(png_structp png, const char* text) {
        Message& message = *static_cast<Message*>(png_get_error_ptr(png));
        std::snprintf(message.data(), message.size(), "%s", text);
        png_longjmp(png, 1);
    }

    bool reading_;
};

/// Between stored values and linear light: sRGB's curve, unless a gAMA chunk alone names another.
class Curve {
public:
    explicit Curve(const std::vector<PngChunk>& chunks) {
        bool profiled = false;
        for (const auto& [name, data] : chunks) {
            profiled = profiled || name == "sRGB" || name == "iCCP";
            if (name == "gAMA" && data.size() == 4)
                gamma_ = png_get_uint_32(data.data()) / 1e5;
        }
        if (profiled || std::abs(gamma_ - 1 / 2.2) < 1e-3) // Writers give 1/2.2 to mean sRGB.
            gamma_ = 0.0;
    }

    [[nodiscard]] double light(double stored) const {
        if (gamma_ > 0.0)
            return std::pow(stored, 1.0 / gamma_);
        return stored <= 0.04045 ? stored / 12.92 : std::pow((stored + 0.055) / 1.055, 2.4);
    }

    [[nodiscard]] double stored(double light) const {
        if (gamma_ > 0.0)
            return std::pow(light, gamma_);
        return light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
    }

private:
    double gamma_ = 0.0;
};

/// Interleaved samples of 8 or 16 bits, as libpng reads and writes them.
class Raster {
public:
    explicit Raster(const Picture& picture)
        : wide_(picture.pngBits == 16), bytes_(picture.samples.size() * (wide_ ? 2 : 1)) {
        for (std::size_t y = 0; y < picture.height; ++y)
            rows_.push_back(&bytes_[y * (bytes_.size() / picture.height)]);
    }

    [[nodiscard]] unsigned top() const { return wide_ ? 65535 : 255; }
    [[nodiscard]] png_bytepp rows() { return rows_.data(); }
    [[nodiscard]] unsigned get(std::size_t i) const {
        return wide_ ? png_get_uint_16(&bytes_[2 * i]) : bytes_[i];
    }

    void set(std::size_t i, double value) {
        const auto level = static_cast<unsigned>(std::lrint(value * top()));
        if (wide_)
            png_save_uint_16(&bytes_[2 * i], level);
        else
            bytes_[i] = static_cast<png_byte>(level);
    }

private:
    bool wide_;
    std::vector<png_byte> bytes_;
    std::vector<png_bytep> rows_;
};

void toLight(const Raster& raster, Picture& picture) {
    const Curve curve(picture.pngChunks);
    std::vector<float> light;
    for (unsigned level = 0; level <= raster.top(); ++level)
        light.push_back(static_cast<float>(curve.light(static_cast<double>(level) / raster.top())));
    const std::size_t pixels = picture.width * picture.height;
    for (std::size_t i = 0; i < pixels; ++i) {
        const std::size_t first = i * picture.channels();
        float alpha = 1.0f;
        if (picture.alpha) {
            alpha =
                static_cast<float>(raster.get(first + picture.colours)) / static_cast<float>(raster.top());
            picture.samples[picture.colours * pixels + i] = alpha;
        }
        for (std::size_t c = 0; c < picture.colours; ++c)
            picture.samples[c * pixels + i] = alpha * light[raster.get(first + c)];
    }
}

/// The kernel's ripple overshoots both black and white, hence the clamps.
void fromLight(const Picture& picture, Raster& raster) {
    const Curve curve(picture.pngChunks);
    const std::size_t pixels = picture.width * picture.height;
    for (std::size_t i = 0; i < pixels; ++i) {
        const std::size_t first = i * picture.channels();
        const float alpha = picture.alpha ? picture.samples[picture.colours * pixels + i] : 1.0f;
        if (picture.alpha) {
            raster.set(first + picture.colours, static_cast<double>(std::clamp(alpha, 0.0f, 1.0f)));
            if (raster.get(first + picture.colours) == 0)
                continue;
        }
        for (std::size_t c = 0; c < picture.colours; ++c)
            raster.set(first + c, curve.stored(static_cast<double>(
                                      std::clamp(picture.samples[c * pixels + i] / alpha, 0.0f, 1.0f))));
    }
}

void take(png_structp png, png_bytep to, std::size_t count) {
    std::string_view& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
    if (rest.size() < count)
        png_error(png, "the file ends too early");
    std::memcpy(to, rest.data(), count);
    rest.remove_prefix(count);
}

void give(png_structp png, png_bytep from, std::size_t count) {
    static_cast<std::string*>(png_get_io_ptr(png))->append(reinterpret_cast<char*>(from), count);
}

} // namespace

Picture decodePng(std::string_view bytes) {
    Codec codec(true);
    png_structp png = codec.png;
    png_infop info = codec.info;
    codec.guarded([&] {
        const std::size_t fileSize = bytes.size();
        png_set_read_fn(png, &bytes, take);
        png_read_info(png, info);
        // Deflate packs at most 1032 bytes into one, so a false header is caught before it claims memory.
        if (png_get_rowbytes(png, info) * png_get_image_height(png, info) > 1032 * fileSize)
            png_error(png, "the file is too short for the size that it states");
        png_set_expand(png);
        png_set_interlace_handling(png);
        png_read_update_info(png, info);
    });

    const unsigned type = png_get_color_type(png, info);
    Picture picture{png_get_image_width(png, info), png_get_image_height(png, info),
                    (type & PNG_COLOR_MASK_COLOR) != 0 ? 3U : 1U, (type & PNG_COLOR_MASK_ALPHA) != 0};
    picture.pngBits = png_get_bit_depth(png, info);
    picture.samples.resize(picture.width * picture.height * picture.channels());
    Raster raster(picture);
    codec.guarded([&] {
        png_read_image(png, raster.rows());
        png_read_end(png, info);
    });

    png_unknown_chunkp chunks = nullptr;
    const auto count = static_cast<std::size_t>(png_get_unknown_chunks(png, info, &chunks));
    for (const png_unknown_chunk& chunk : std::span(chunks, count))
        picture.pngChunks.push_back(
            {reinterpret_cast<const char*>(chunk.name), {chunk.data, chunk.data + chunk.size}});
    toLight(raster, picture);
    return picture;
}

std::string encodePng(const Picture& picture) {
    Raster raster(picture);
    fromLight(picture, raster);
    std::string bytes;
    Codec codec(false);
    codec.guarded([&] {
        png_set_write_fn(codec.png, &bytes, give, [](png_structp) {});
        png_set_IHDR(codec.png, codec.info, static_cast<png_uint_32>(picture.width),
                     static_cast<png_uint_32>(picture.height), picture.pngBits,
                     (picture.colours == 3 ? PNG_COLOR_MASK_COLOR : 0) |
                         (picture.alpha ? PNG_COLOR_MASK_ALPHA : 0),
                     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
        png_write_info(codec.png, codec.info);
        for (const auto& [name, data] : picture.pngChunks)
            png_write_chunk(codec.png, reinterpret_cast<png_const_bytep>(name.c_str()), data.data(),
                            data.size());
        png_write_image(codec.png, raster.rows());
        png_write_end(codec.png, nullptr);
    });
    return bytes;
}

} // namespace cgauss::tool
