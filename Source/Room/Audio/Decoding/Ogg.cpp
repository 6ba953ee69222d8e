// Splits an Ogg file into its links, and checks that no page of their audio is lost. The codecs' libraries
// follow a chain only if its links have one codec and different serial numbers, and they take a stream that
// lacks its first or last page of audio for a shorter one.
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/OggPage.h"

#include <algorithm>

namespace auricle {
namespace {

constexpr std::size_t mostStreamsAtOnce = 64;

enum class Codec { other, vorbis, opus };

/// From the body of a stream's first page. Refuses audio that is not read.
Codec codecOf(const Bytes& file, std::string_view body) {
    if (body.starts_with("\177FLAC") || body.starts_with("fLaC"))
        refuseFormat(file, "FLAC in Ogg");
    if (body.starts_with("Speex"))
        refuseFormat(file, "Speex");
    return body.starts_with("\1vorbis")   ? Codec::vorbis
           : body.starts_with("OpusHead") ? Codec::opus
                                          : Codec::other;
}

[[noreturn]] void refuseAsTruncated(const Bytes& file, const std::string& fault) {
    file.fail("the file is truncated or damaged: its Ogg stream " + fault + "; copy or download it again");
}

struct AudioStream {
    Codec codec = Codec::other;
    int serial = 0;
    long firstPage = 0;
    std::vector<int> allSerials;  ///< With those of the link's other streams.
    std::uint64_t nextOffset = 0; ///< After the first pages of all the link's streams.
};

/// A link begins with the first page of each of its streams, among which may be video or an index.
AudioStream audioStreamOf(const Bytes& link) {
    AudioStream audio;
    while (auto page = OggPage::next(link, audio.nextOffset)) {
        const ogg_page view = page->view();
        if (ogg_page_bos(&view) == 0)
            break;
        audio.nextOffset = page->end();
        const Codec codec = codecOf(link, page->body());
        if (codec != Codec::other && audio.codec != Codec::other)
            refuseFormat(link, "Ogg with several sound tracks at once");
        if (codec != Codec::other) {
            audio.codec = codec;
            audio.serial = ogg_page_serialno(&view);
            audio.firstPage = ogg_page_pageno(&view);
        }
        if (audio.allSerials.size() == mostStreamsAtOnce)
            refuseFormat(link, "Ogg with over " + std::to_string(mostStreamsAtOnce) + " streams at once");
        audio.allSerials.push_back(ogg_page_serialno(&view));
    }
    if (audio.nextOffset == 0)
        refuseAsTruncated(link, "has no start");
    if (audio.codec == Codec::other)
        refuseFormat(link, "Ogg without Vorbis or Opus");
    return audio;
}

/// The link that begins `rest`, as far as the next.
Bytes firstLinkOf(const Bytes& rest) {
    const AudioStream audio = audioStreamOf(rest);
    long pageNumber = audio.firstPage;
    bool ended = false;
    std::uint64_t end = audio.nextOffset;
    while (auto page = OggPage::next(rest, end)) {
        const ogg_page view = page->view();
        const bool own = ogg_page_serialno(&view) == audio.serial;
        if (ogg_page_bos(&view) != 0)
            break;
        if (!page->intact() || std::ranges::count(audio.allSerials, ogg_page_serialno(&view)) == 0 ||
            (own && ogg_page_pageno(&view) != ++pageNumber))
            refuseAsTruncated(rest, "has lost a page");
        ended = own ? ogg_page_eos(&view) != 0 : ended;
        end = page->end();
    }
    if (!ended)
        refuseAsTruncated(rest, "has no end");
    return rest.part(0, end);
}

std::unique_ptr<Decoder> openLink(const Bytes& link) {
    const AudioStream audio = audioStreamOf(link);
    return audio.codec == Codec::vorbis ? openVorbis(link, audio.serial) : openOpus(link);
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
