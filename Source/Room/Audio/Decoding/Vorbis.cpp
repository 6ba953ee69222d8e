// One link of Ogg Vorbis, decoded by libvorbis. Its length is counted from its packets, since the positions
// on its pages are often off in a stream that was cut, or copied out of another container.
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/OggPage.h"

#include <algorithm>

#include <vorbis/codec.h>

namespace auricle {
namespace {

/// A structure of libogg or libvorbis, which each of them can clear while it is all zeros.
template <typename State, auto clear>
struct Owned : State {
    Owned() : State{} {}
    Owned(const Owned&) = delete;
    Owned& operator=(const Owned&) = delete;
    ~Owned() { clear(this); }
};

class VorbisDecoder final : public Decoder {
public:
    VorbisDecoder(const Bytes& link, int serial) : Decoder(link.name()), link_(link) {
        ogg_stream_init(&stream_, serial);
        readHeaders();
        const std::int64_t frames = measure();
        setFormat({static_cast<double>(info_.rate), static_cast<std::size_t>(info_.channels),
                   static_cast<std::uint64_t>(frames)});
        metadata().labels = vorbisOrder(format().channels);
        resumeFor(firstFrame_);
    }

private:
    /// The end of a page, from which decoding can go on.
    struct SeekPoint {
        std::uint64_t from = 0; ///< A page that comes before any packet that the next one continues.
        std::uint64_t end = 0;
        std::int64_t frames = 0;
        long block = 0;
    };

    bool takePage() {
        std::optional<OggPage> page = OggPage::next(link_, offset_);
        if (!page)
            return false;
        ogg_page view = page->view();
        ogg_stream_pagein(&stream_, &view); // It declines the pages of other streams.
        pageStart_ = page->start();
        offset_ = page->end();
        return true;
    }

    bool takePacket(ogg_packet& packet) {
        while (ogg_stream_packetout(&stream_, &packet) != 1)
            if (!takePage())
                return false;
        return true;
    }

    /// Counts the frames that the next packet of audio completes: blocks overlap by half.
    bool takeAudioPacket(ogg_packet& packet) {
        while (takePacket(packet))
            if (const long block = vorbis_packet_blocksize(&info_, &packet); block > 0) {
                counted_ += previousBlock_ > 0 ? (previousBlock_ + block) / 4 : 0;
                previousBlock_ = block;
                return true;
            }
        return false;
    }

    void readHeaders() {
        Owned<vorbis_comment, vorbis_comment_clear> comments;
        vorbis_info_init(&info_);
        bool good = true;
        for (int header = 0; header < 3; ++header) {
            ogg_packet packet{};
            good = good && takePacket(packet) && vorbis_synthesis_headerin(&info_, &comments, &packet) == 0;
        }
        if (!good || vorbis_synthesis_init(&state_, &info_) != 0 || vorbis_block_init(&state_, &block_) != 0)
            link_.fail("the file is damaged: its Vorbis header cannot be read; copy or download it again");
        for (const char* comment :
             std::span(comments.user_comments, static_cast<std::size_t>(comments.comments)))
            metadata().takeComment(comment);
    }

    /// Finds the seek points, and returns the length. The first page's position may cut off the start, and
    /// the last one's the end of the last packet.
    std::int64_t measure() {
        constexpr std::int64_t seekPointSpacing = 32768;
        constexpr std::int64_t farthest = std::int64_t{1} << 60;
        std::optional<std::int64_t> origin; // The position of the first counted frame, by the latest page.
        std::uint64_t earlierPage = 0;
        std::int64_t before = 0;
        for (ogg_packet packet{}; takeAudioPacket(packet); before = counted_) {
            endFrame_ = counted_;
            if (packet.granulepos == -1)
                continue;
            const std::int64_t position = std::clamp<std::int64_t>(packet.granulepos, -farthest, farthest);
            if (packet.e_o_s != 0) {
                endFrame_ = std::clamp(position - origin.value_or(0), before, counted_);
                continue;
            }
            if (!origin)
                firstFrame_ = std::clamp<std::int64_t>(counted_ - position, 0, counted_);
            origin = position - counted_;
            if (counted_ >= points_.back().frames + seekPointSpacing)
                points_.push_back({earlierPage, offset_, counted_, previousBlock_});
            earlierPage = pageStart_;
        }
        return std::max<std::int64_t>(endFrame_ - firstFrame_, 0);
    }

    /// Decoding starts a long block early, as the first packet only primes the overlap.
    [[nodiscard]] std::int64_t primingFrame() { return nextFrame_ - vorbis_info_blocksize(&info_, 1); }

    void resumeFor(std::int64_t frame) {
        nextFrame_ = frame;
        const SeekPoint point = *(std::ranges::upper_bound(points_.begin() + 1, points_.end(), primingFrame(),
                                                           {}, &SeekPoint::frames) -
                                  1);
        ogg_stream_reset(&stream_);
        vorbis_synthesis_restart(&state_);
        for (offset_ = point.from; offset_ < point.end && takePage();)
            while (ogg_stream_packetout(&stream_, nullptr) != 0) {
            }
        counted_ = point.frames;
        previousBlock_ = point.block;
    }

    bool decodePacket() {
        ogg_packet packet{};
        do {
            if (!takeAudioPacket(packet))
                return false;
        } while (counted_ < primingFrame());
        packet.granulepos = -1; // Or the library would cut by it.
        if (vorbis_synthesis(&block_, &packet) != 0 || vorbis_synthesis_blockin(&state_, &block_) != 0)
            failAsDamaged();
        return true;
    }

    std::size_t decode(std::span<float> interleaved) override {
        const std::size_t channels = format().channels;
        while (nextFrame_ < endFrame_) {
            float** decoded = nullptr;
            const int ready = vorbis_synthesis_pcmout(&state_, &decoded);
            if (const std::int64_t unread = counted_ - nextFrame_;
                ready > 0 && unread > 0 && unread <= ready) {
                const auto first = static_cast<std::size_t>(ready - unread);
                const std::size_t frames =
                    std::min(interleaved.size() / channels,
                             static_cast<std::size_t>(std::min(counted_, endFrame_) - nextFrame_));
                for (std::size_t frame = 0; frame < frames; ++frame)
                    for (std::size_t channel = 0; channel < channels; ++channel)
                        interleaved[frame * channels + channel] = decoded[channel][first + frame];
                nextFrame_ += static_cast<std::int64_t>(frames);
                return frames;
            }
            vorbis_synthesis_read(&state_, ready);
            if (!decodePacket())
                break;
        }
        return 0;
    }

    bool moveTo(std::uint64_t frame) override {
        resumeFor(firstFrame_ + static_cast<std::int64_t>(frame));
        return true;
    }

    Bytes link_;
    Owned<ogg_stream_state, ogg_stream_clear> stream_;
    Owned<vorbis_info, vorbis_info_clear> info_;
    Owned<vorbis_dsp_state, vorbis_dsp_clear> state_;
    Owned<vorbis_block, vorbis_block_clear> block_;
    std::uint64_t pageStart_ = 0;
    std::uint64_t offset_ = 0;
    long previousBlock_ = 0;

    // These frames count from the first packet.
    std::vector<SeekPoint> points_{SeekPoint{}};
    std::int64_t firstFrame_ = 0;
    std::int64_t endFrame_ = 0;
    std::int64_t counted_ = 0; ///< To the end of the latest packet.
    std::int64_t nextFrame_ = 0;
};

} // namespace

std::unique_ptr<Decoder> openVorbis(const Bytes& link, int serial) {
    return std::make_unique<VorbisDecoder>(link, serial);
}

} // namespace auricle
