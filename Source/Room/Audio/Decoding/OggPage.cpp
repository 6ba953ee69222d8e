#include "Room/Audio/Decoding/OggPage.h"

namespace auricle {

std::optional<OggPage> OggPage::next(const Bytes& file, std::uint64_t offset) {
    constexpr std::size_t fixedBytes = 27;
    OggPage page;
    page.start_ = file.find("OggS", offset);
    if (page.start_ + fixedBytes > file.size())
        return {};
    const std::size_t segments = file.number(page.start_ + fixedBytes - 1, 1, Endian::little);
    page.headerBytes_ = fixedBytes + segments;
    std::size_t size = page.headerBytes_;
    for (const char length : file.text(page.start_ + fixedBytes, segments))
        size += static_cast<unsigned char>(length);
    page.bytes_ = file.text(page.start_, size);
    if (page.bytes_.size() < size)
        return {};
    return page;
}

ogg_page OggPage::view() noexcept {
    auto* header = reinterpret_cast<unsigned char*>(bytes_.data());
    return {header, static_cast<long>(headerBytes_), header + headerBytes_, static_cast<long>(body().size())};
}

bool OggPage::intact() const {
    OggPage copy = *this;
    ogg_page page = copy.view();
    ogg_page_checksum_set(&page);
    return copy.bytes_ == bytes_;
}

} // namespace auricle
