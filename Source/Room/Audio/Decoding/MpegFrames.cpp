#include "Room/Audio/Decoding/MpegFrames.h"

#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/Audio/Decoding/Formats.h"
#include "Room/Audio/Decoding/Id3.h"

#include <array>

namespace auricle {
namespace {

/// The four bytes that begin a frame, after ISO 11172-3 and 13818-3.
class FrameHeader {
public:
    FrameHeader(const Bytes& file, std::uint64_t offset)
        : bits_(offset + 4 <= file.size() ? file.number(offset, 4, Endian::big) : 0) {}

    [[nodiscard]] bool valid() const {
        return field(21, 11) == 0x7FF && field(19, 2) != 1 && layer() != 4 && field(12, 4) != 15 &&
               field(10, 2) != 3 && (!freeFormat() || layer() == 3);
    }

    /// Whether the version, the layer and the rate are the same.
    [[nodiscard]] bool matches(const FrameHeader& other) const {
        return valid() && ((bits_ ^ other.bits_) & 0xFFFE0C00) == 0 && freeFormat() == other.freeFormat();
    }

    [[nodiscard]] bool mono() const { return field(6, 2) == 3; }
    [[nodiscard]] bool freeFormat() const { return field(12, 4) == 0; }
    [[nodiscard]] std::uint64_t paddingBytes() const { return field(9, 1) * (layer() == 1 ? 4 : 1); }
    [[nodiscard]] double seconds() const {
        return static_cast<double>(samples()) / static_cast<double>(rate());
    }

    /// Without the padding, and 0 in free format.
    [[nodiscard]] std::uint64_t bytes() const {
        constexpr std::array<std::array<std::uint64_t, 15>, 5> kilobits{
            {{0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
             {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
             {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
             {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
             {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}}};
        const std::uint64_t row = mpeg1() ? layer() - 1 : layer() == 1 ? 3 : 4;
        const std::uint64_t size = samples() * 125 * kilobits[row][field(12, 4)] / rate();
        return layer() == 1 ? size / 4 * 4 : size;
    }

    /// Where the side information of Layer III ends.
    [[nodiscard]] std::uint64_t sideEnd() const { return mpeg1() ? (mono() ? 21 : 36) : mono() ? 13 : 21; }

private:
    [[nodiscard]] std::uint64_t field(unsigned lowestBit, unsigned width) const {
        return bits_ >> lowestBit & ((1U << width) - 1);
    }
    [[nodiscard]] bool mpeg1() const { return field(19, 2) == 3; }
    [[nodiscard]] std::uint64_t layer() const { return 4 - field(17, 2); }
    [[nodiscard]] std::uint64_t samples() const {
        return layer() == 1 ? 384 : layer() == 2 || mpeg1() ? 1152 : 576;
    }
    [[nodiscard]] std::uint64_t rate() const {
        constexpr std::array<std::uint64_t, 3> rates{44100, 48000, 32000};
        return rates[field(10, 2)] / (mpeg1() ? 1 : field(19, 2) == 2 ? 2 : 4);
    }

    std::uint64_t bits_;
};

/// The number of frames that an encoder's header in this frame claims: 0 if it gives none, and nothing if
/// the frame holds audio instead.
std::optional<std::uint64_t> claimIn(const Bytes& file, std::uint64_t offset, const FrameHeader& header) {
    const std::uint64_t xing = offset + header.sideEnd();
    if ((file.has(xing, "Xing") || file.has(xing, "Info")) && xing + 12 <= file.size())
        return (file.number(xing + 4, 4, Endian::big) & 1U) != 0 ? file.number(xing + 8, 4, Endian::big) : 0;
    if (file.has(offset + 36, "VBRI") && offset + 54 <= file.size())
        return file.number(offset + 50, 4, Endian::big);
    return {};
}

/// The size of the ID3 or APE tag that begins at `offset`, or 0.
std::uint64_t tagBytesAt(const Bytes& file, std::uint64_t offset) {
    constexpr std::uint64_t apeHeaderBytes = 32;
    if (file.has(offset, "APETAGEX") && offset + apeHeaderBytes <= file.size()) {
        const bool footer = (file.number(offset + 23, 1, Endian::little) & 0x20U) == 0;
        return apeHeaderBytes + (footer ? 0 : file.number(offset + 12, 4, Endian::little));
    }
    return file.has(offset, "TAG") ? id3v1Bytes : id3BytesAt(file, offset);
}

/// Zeros, or a tag that is marked only at its end.
bool holdsNoAudio(const Bytes& gap) {
    return gap.allZero() || gap.find("APETAGEX") < gap.size() || gap.has(0, "LYRICSBEGIN");
}

class FrameFinder {
public:
    explicit FrameFinder(const Bytes& file)
        : file_(file.part(0, file.size() - (endsWithId3v1(file) ? id3v1Bytes : 0))) {}

    MpegStreams find() {
        for (std::uint64_t offset = 0; offset < file_.size();) {
            if (const std::uint64_t tag = tagBytesAt(file_, offset); tag > 0 && offset + tag <= file_.size())
                offset += tag;
            else if (beginsStream(offset, true))
                offset = takeStream(offset);
            else
                offset = skipGap(offset);
        }
        checkClaim();
        return found_;
    }

private:
    /// In free format, only the distance to the next header gives a frame's size.
    void measureFreeFormat(std::uint64_t offset, const FrameHeader& header) {
        constexpr std::uint64_t mostBytes = 3460; // What libmpg123 decodes.
        for (std::uint64_t size = header.sideEnd(); size <= mostBytes && freeFormatBytes_ == 0; ++size)
            if (FrameHeader(file_, offset + size).matches(header))
                freeFormatBytes_ = size - header.paddingBytes();
    }

    /// 0 unless a whole frame like `first` begins at `offset`.
    [[nodiscard]] std::uint64_t frameBytesAt(std::uint64_t offset, const FrameHeader& first) const {
        const FrameHeader header(file_, offset);
        if (!header.matches(first) || (header.freeFormat() && freeFormatBytes_ == 0))
            return 0;
        const std::uint64_t size =
            (header.freeFormat() ? freeFormatBytes_ : header.bytes()) + header.paddingBytes();
        return offset + size <= file_.size() ? size : 0;
    }

    /// Any data holds the odd header by chance, so it takes four frames in a row, or two that end the audio.
    bool beginsStream(std::uint64_t offset, bool atBoundary) {
        const FrameHeader first(file_, offset);
        if (!first.valid())
            return false;
        if (first.freeFormat() && atBoundary) {
            freeFormatBytes_ = 0;
            measureFreeFormat(offset, first);
        }
        for (int frames = 0; frames < 4; ++frames) {
            const std::uint64_t size = frameBytesAt(offset, first);
            if (size == 0)
                return frames >= 2 && (offset == file_.size() || tagBytesAt(file_, offset) > 0);
            offset += size;
        }
        return true;
    }

    std::uint64_t takeStream(std::uint64_t start) {
        const FrameHeader first(file_, start);
        const std::optional<std::uint64_t> claim = claimIn(file_, start, first);
        if (claim) {
            checkClaim();
            claimedFrames_ = *claim;
            heldFrames_ = 0;
        }
        const std::uint64_t audio = start + (claim ? frameBytesAt(start, first) : 0);
        std::uint64_t end = audio;
        std::uint64_t frames = 0;
        while (const std::uint64_t size = frameBytesAt(end, first)) {
            const FrameHeader header(file_, end);
            if (claimIn(file_, end, header))
                break;
            found_.stereo = found_.stereo || !header.mono();
            end += size;
            ++frames;
        }
        heldFrames_ += frames;
        seconds_ += static_cast<double>(frames) * first.seconds();

        // The decoder trims the encoder's delay and padding by the header, so it sees only one that is true.
        const std::uint64_t from = claim == frames ? start : audio;
        if (frames > 0)
            addStream(found_.streams, file_.part(from, end - from));
        return end;
    }

    std::uint64_t skipGap(std::uint64_t start) {
        constexpr std::uint64_t longestLeadBytes = 65536;
        const Bytes searched = found_.streams.empty() ? file_.part(0, start + longestLeadBytes) : file_;
        std::uint64_t end = searched.find("\xFF", start + 1);
        while (end < searched.size() && !beginsStream(end, false))
            end = searched.find("\xFF", end + 1);
        if (!holdsNoAudio(file_.part(start, end - start))) {
            if (end == searched.size() && found_.streams.empty())
                return file_.size();
            if (found_.skippedBytes == 0)
                found_.firstSkipSeconds = seconds_;
            found_.skippedBytes += end - start;
        }
        return end;
    }

    /// Some encoders count their header as a frame.
    void checkClaim() const {
        if (heldFrames_ + 1 < claimedFrames_)
            file_.fail(
                "the file is truncated or damaged: its header claims " +
                counted(claimedFrames_, "MPEG frame") + " but it holds " + std::to_string(heldFrames_) +
                "; copy or download it again, or for what is there use a pipe: " + ffmpegPipe(file_.name()));
    }

    Bytes file_;
    MpegStreams found_;
    double seconds_ = 0.0;
    std::uint64_t freeFormatBytes_ = 0;
    std::uint64_t claimedFrames_ = 0; ///< By the latest encoder's header.
    std::uint64_t heldFrames_ = 0;    ///< Since that header.
};

} // namespace

MpegStreams findMpegStreams(const Bytes& file) {
    return FrameFinder(file).find();
}

} // namespace auricle
