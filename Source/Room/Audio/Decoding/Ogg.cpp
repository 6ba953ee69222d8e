// Splits an Ogg file into its links, by the headers of its pages. The codecs' libraries can follow a chain
// too, but not one whose links share a serial number or differ in codec, as joined files do.
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Formats.h"

namespace auricle {
namespace {

struct Page {
    std::uint64_t serial = 0;
    bool first = false; ///< Of its stream.
    bool last = false;
    std::uint64_t body = 0;
    std::uint64_t end = 0;
};

/// Nothing unless a whole page begins there.
std::optional<Page> pageAt(const Bytes& file, std::uint64_t offset) {
    constexpr std::uint64_t headerBytes = 27;
    if (!file.has(offset, "OggS") || offset + headerBytes > file.size())
        return {};
    const std::uint64_t flags = file.number(offset + 5, 1, Endian::little);
    const std::uint64_t segments = file.number(offset + headerBytes - 1, 1, Endian::little);
    const std::uint64_t body = offset + headerBytes + segments;
    Page page{file.number(offset + 14, 4, Endian::little), (flags & 2U) != 0, (flags & 4U) != 0, body, body};
    for (const char length : file.text(offset + headerBytes, segments))
        page.end += static_cast<unsigned char>(length);
    return page.end <= file.size() ? std::optional(page) : std::nullopt;
}

enum class Codec { other, vorbis, opus };

/// From a stream's first page. Refuses audio that is not read.
Codec codecOf(const Bytes& file, const Page& page) {
    if (file.has(page.body, "\177FLAC") || file.has(page.body, "fLaC"))
        refuseFormat(file, "FLAC in Ogg");
    if (file.has(page.body, "Speex"))
        refuseFormat(file, "Speex");
    return file.has(page.body, "\1vorbis")   ? Codec::vorbis
           : file.has(page.body, "OpusHead") ? Codec::opus
                                             : Codec::other;
}

struct AudioStream {
    Codec codec = Codec::other;
    std::uint64_t serial = 0;
    std::uint64_t nextPage = 0; ///< After the first pages of all the link's streams.
};

/// A link begins with the first page of each of its streams, among which may be video or an index.
AudioStream audioStreamOf(const Bytes& link) {
    AudioStream audio;
    for (auto page = pageAt(link, 0); page && page->first; page = pageAt(link, page->end)) {
        audio.nextPage = page->end;
        const Codec codec = codecOf(link, *page);
        if (codec != Codec::other && audio.codec != Codec::other)
            refuseFormat(link, "Ogg with several sound tracks at once");
        if (codec != Codec::other)
            audio = {codec, page->serial, page->end};
    }
    if (audio.nextPage == 0)
        link.fail("the file is truncated or damaged: an Ogg stream has no start; copy or download it again");
    if (audio.codec == Codec::other)
        refuseFormat(link, "Ogg without Vorbis or Opus");
    return audio;
}

/// The link that begins `rest`, as far as the next.
Bytes firstLinkOf(const Bytes& rest) {
    const AudioStream audio = audioStreamOf(rest);
    bool ended = false;
    std::uint64_t end = audio.nextPage;
    // Some taggers leave bytes between pages. The codecs' libraries notice if a page is lost there.
    for (auto page = pageAt(rest, rest.find("OggS", end)); page && !page->first;
         page = pageAt(rest, rest.find("OggS", end))) {
        ended = page->serial == audio.serial ? page->last : ended;
        end = page->end;
    }
    if (!ended)
        rest.fail("the file is truncated or damaged: its Ogg stream has no end; copy or download it again");
    return rest.part(0, end);
}

std::unique_ptr<Decoder> openLink(const Bytes& link) {
    return audioStreamOf(link).codec == Codec::vorbis ? openVorbis(link) : openOpus(link);
}

} // namespace

std::unique_ptr<Decoder> openOgg(const Bytes& file) {
    std::vector<Bytes> links;
    // Tags of other formats may lie between the links, and after the last.
    for (std::uint64_t start = 0; start < file.size(); start = file.find("OggS", start + links.back().size()))
        addStream(links, firstLinkOf(file.part(start)));
    return joinStreams(std::move(links), openLink);
}

} // namespace auricle
