#include "Room/Audio/WavPipeWriter.h"

#include "Room/Audio/Bytes.h"

#include <bit>
#include <cmath>

namespace auricle {
namespace {

std::string little(std::uint64_t value, std::size_t width) {
    return packed(value, width, Endian::little);
}

std::string chunkOf(const std::string& id, const std::string& body) {
    return id + little(body.size(), 4) + body + std::string(body.size() % 2, '\0');
}

std::string infoOf(const AudioFormat& format) {
    std::string items;
    for (const auto& [id, text] : {std::pair{"INAM", format.tags.title},
                                   {"IART", format.tags.artist},
                                   {"IPRD", format.tags.album},
                                   {"ITRK", format.tags.track},
                                   {"ICMT", format.comment}})
        if (!text.empty())
            items += chunkOf(id, text + '\0');
    return items.empty() ? "" : chunkOf("LIST", "INFO" + items);
}

} // namespace

WavPipeWriter::WavPipeWriter(Pipe pipe, const AudioFormat& format, unsigned bits)
    : pipe_(std::move(pipe)), sampleBytes_(bits / 8) {
    const bool floats = bits == 32;
    const auto rate = static_cast<std::uint64_t>(std::llround(format.sampleRate));
    const std::uint64_t frameBytes = format.channels * sampleBytes_;
    const std::string chunks =
        "WAVE" +
        chunkOf("fmt ", little(floats ? 3 : 1, 2) + little(format.channels, 2) + little(rate, 4) +
                            little(rate * frameBytes, 4) + little(frameBytes, 2) + little(bits, 2) +
                            (floats ? little(0, 2) : "")) +
        infoOf(format) + "data";

    constexpr std::uint64_t unknown = 0xFFFFFFFF;
    const std::uint64_t audioBytes = format.frames.value_or(unknown) * frameBytes;
    const std::uint64_t riffBytes = chunks.size() + 4 + audioBytes + audioBytes % 2;
    const bool stated = riffBytes < unknown;
    padded_ = stated && audioBytes % 2 != 0;
    pipe_.write("RIFF" + little(stated ? riffBytes : unknown, 4) + chunks +
                little(stated ? audioBytes : unknown, 4));
}

template <typename Sample>
void WavPipeWriter::send(std::span<const Sample> samples) {
    bytes_.resize(samples.size() * sampleBytes_);
    char* to = bytes_.data();
    const std::size_t lowestByte = sizeof(Sample) - sampleBytes_;
    for (const Sample sample : samples)
        for (std::size_t byte = lowestByte; byte < sizeof(Sample); ++byte)
            *to++ = static_cast<char>(std::bit_cast<std::uint32_t>(sample) >> 8 * byte);
    pipe_.write(bytes_);
}

void WavPipeWriter::write(std::span<const float> samples) {
    send(samples);
}

void WavPipeWriter::write(std::span<const int> samples) {
    send(samples);
}

void WavPipeWriter::finish() {
    if (padded_)
        pipe_.write({"\0", 1});
}

} // namespace auricle
