// The pages of an Ogg file, after RFC 3533.
//
//     for (auto page = OggPage::next(file, 0); page; page = OggPage::next(file, page->end()))
//         use(page->view());
#pragma once

#include "Room/Audio/Bytes.h"

#include <optional>

#include <ogg/ogg.h>

namespace auricle {

class OggPage {
public:
    /// The first from `offset` on; some taggers leave bytes between pages. Nothing if the file ends first.
    [[nodiscard]] static std::optional<OggPage> next(const Bytes& file, std::uint64_t offset);

    [[nodiscard]] std::uint64_t start() const noexcept { return start_; }
    [[nodiscard]] std::uint64_t end() const noexcept { return start_ + bytes_.size(); }
    [[nodiscard]] std::string_view body() const { return std::string_view(bytes_).substr(headerBytes_); }

    /// For libogg. It points into this object.
    [[nodiscard]] ogg_page view() noexcept;

    /// Whether its checksum is right.
    [[nodiscard]] bool intact() const;

private:
    std::uint64_t start_ = 0;
    std::size_t headerBytes_ = 0;
    std::string bytes_;
};

} // namespace auricle
