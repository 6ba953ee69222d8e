#include "Room/Audio/AudioWriter.h"

#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/Audio/SoundFile.h"
#include "Room/Audio/WavPipeWriter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <limits>
#include <map>

namespace auricle {
namespace {

namespace fs = std::filesystem;

constexpr const char* tooLong = "this container cannot hold more than 4 GB; write .w64 or .caf";

int containerFor(const fs::path& file) {
    static const std::map<std::string, int> containers{{".wav", SF_FORMAT_WAV},   {".irs", SF_FORMAT_WAV},
                                                       {".w64", SF_FORMAT_W64},   {".aiff", SF_FORMAT_AIFF},
                                                       {".aif", SF_FORMAT_AIFF},  {".caf", SF_FORMAT_CAF},
                                                       {".flac", SF_FORMAT_FLAC}, {".ogg", SF_FORMAT_OGG}};
    const auto found = containers.find(isStandardStream(file) ? ".wav" : extensionOf(file));
    if (found == containers.end())
        throw FileError(file, "cannot tell the format from the name; end it with .wav, .w64, .aiff, .caf, "
                              ".flac or .ogg");
    return found->second;
}

SampleFormat samplesFor(const fs::path& file, std::optional<SampleFormat> asked) {
    const int container = containerFor(file);
    if (container == SF_FORMAT_FLAC && asked == SampleFormat::float32)
        throw FileError(file, "FLAC cannot hold floats; choose 16 or 24 bits, or write .wav");
    if (container == SF_FORMAT_OGG && asked.value_or(SampleFormat::float32) != SampleFormat::float32)
        throw FileError(file, "Ogg Vorbis has no bit depth to choose");
    return asked.value_or(container == SF_FORMAT_FLAC ? SampleFormat::int24 : SampleFormat::float32);
}

unsigned bitsOf(SampleFormat samples) {
    return samples == SampleFormat::float32 ? 32 : samples == SampleFormat::int24 ? 24 : 16;
}

std::uint64_t framesIn4Gb(const AudioFormat& format, SampleFormat samples) {
    constexpr std::uint64_t audioBytes = 0xFFFF0000;
    return audioBytes / (std::max<std::size_t>(format.channels, 1) * bitsOf(samples) / 8);
}

SF_INFO infoFor(const fs::path& file, const AudioFormat& format, SampleFormat samples) {
    int container = containerFor(file);
    const std::uint64_t fitting = framesIn4Gb(format, samples);
    if (container == SF_FORMAT_WAV && format.frames.value_or(fitting + 1) > fitting)
        container = SF_FORMAT_RF64;
    if (container == SF_FORMAT_AIFF && format.frames > fitting)
        throw FileError(file, tooLong);

    constexpr std::array encodings{SF_FORMAT_FLOAT, SF_FORMAT_PCM_24, SF_FORMAT_PCM_16};
    const bool ogg = container == SF_FORMAT_OGG;
    SF_INFO info{};
    info.format = container | (ogg ? SF_FORMAT_VORBIS : encodings[static_cast<std::size_t>(samples)]);
    if (format.sampleRate >= 1.0 && format.sampleRate <= (ogg ? 2e5 : 1e9) && format.channels <= 255) {
        info.samplerate = static_cast<int>(std::lround(format.sampleRate));
        info.channels = static_cast<int>(format.channels);
    }
    if (sf_format_check(&info) == SF_FALSE)
        throw FileError(file, "this container cannot hold " + counted(format.channels, "channel") + " at " +
                                  decimal(format.sampleRate) + " Hz; write .wav");
    return info;
}

/// The format chunk of a float WAV must end with the size of its extension, here 0. libsndfile leaves
/// that field out, so it is made to start this far into the file.
constexpr std::size_t extensionFieldBytes = 2;

/// Moves the header to the start of the file as far as the format chunk's end, and adds the field there.
void completeFormatChunk(const fs::path& written, const fs::path& name) {
    constexpr std::size_t formatEnd = 36;
    std::array<char, formatEnd + extensionFieldBytes> header{};
    std::fstream stream(written, std::ios::in | std::ios::out | std::ios::binary);
    stream.seekg(extensionFieldBytes).read(header.data(), formatEnd);
    for (const std::size_t sizeAt : {4U, 16U}) { // Of the file and of the chunk, little-endian.
        std::size_t carry = extensionFieldBytes;
        for (char& byte : std::span(header).subspan(sizeAt, 4)) {
            carry += static_cast<unsigned char>(byte);
            byte = static_cast<char>(carry);
            carry >>= 8U;
        }
    }
    stream.seekp(0).write(header.data(), header.size());
    stream.close();
    if (!stream)
        cannotWrite(name, lastSystemError());
}

/// libsndfile takes integers left-aligned in 32 bits.
void quantise(std::span<const float> samples, unsigned bits, std::vector<int>& integers) {
    const auto fullScale = static_cast<float>(1U << (bits - 1));
    const int step = 1 << (32 - bits);
    integers.resize(samples.size());
    std::transform(samples.begin(), samples.end(), integers.begin(), [=](float sample) {
        const float scaled = std::isnan(sample) ? 0.0f : sample * fullScale;
        return static_cast<int>(std::rint(std::clamp(scaled, -fullScale, fullScale - 1.0f))) * step;
    });
}

/// A tag of version 2.4, in UTF-8.
std::string id3Of(const Tags& tags) {
    const auto sizeOf = [](const std::string& body) {
        std::string digits; // Of seven bits each.
        for (const unsigned shift : {21U, 14U, 7U, 0U})
            digits += static_cast<char>(body.size() >> shift & 0x7FU);
        return digits;
    };
    const std::string noFlags(2, '\0');
    std::string frames;
    for (const auto& [id, text] :
         {std::pair{"TIT2", tags.title}, {"TPE1", tags.artist}, {"TALB", tags.album}, {"TRCK", tags.track}})
        if (const std::string body = '\3' + text; !text.empty())
            frames.append(id).append(sizeOf(body)).append(noFlags).append(body);
    return "ID3\4" + noFlags + sizeOf(frames) + frames;
}

void setTexts(const SoundFile& file, const AudioFormat& format) {
    const auto set = [&](int id, const std::string& text) {
        if (!text.empty())
            sf_set_string(file.handle(), id, text.c_str());
    };
    set(SF_STR_COMMENT, format.comment);
    set(SF_STR_TITLE, format.tags.title);
    set(SF_STR_ARTIST, format.tags.artist);
    set(SF_STR_ALBUM, format.tags.album);
    set(SF_STR_TRACKNUMBER, format.tags.track);
    if ((file.info().format & SF_FORMAT_TYPEMASK) == SF_FORMAT_AIFF && format.tags != Tags{}) {
        // AIFF's own chunks have no album or track. libsndfile copies a chunk in words of four bytes.
        std::string tag = id3Of(format.tags);
        tag.resize((tag.size() / 4 + 1) * 4);
        const SF_CHUNK_INFO chunk{"ID3 ", 4, static_cast<unsigned>(tag.size()), tag.data()};
        sf_set_chunk(file.handle(), &chunk);
    }
}

} // namespace

AudioWriter::AudioWriter(const fs::path& file, const AudioFormat& format)
    : name_(file), channels_(format.channels), samples_(samplesFor(file, format.samples)),
      framesLeft_(std::numeric_limits<std::uint64_t>::max()) {
    const SF_INFO info = infoFor(file, format, samples_);
    if (isStandardStream(file)) {
        pipe_ = std::make_unique<WavPipeWriter>(Pipe::standardOutput(), format, bitsOf(samples_));
        return;
    }
    pending_ = std::make_unique<AtomicFile>(file);
    const int container = info.format & SF_FORMAT_TYPEMASK;
    if (container == SF_FORMAT_WAV || container == SF_FORMAT_AIFF)
        framesLeft_ = framesIn4Gb(format, samples_);

    floatWav_ = container == SF_FORMAT_WAV && samples_ == SampleFormat::float32;
    file_ =
        std::make_unique<SoundFile>(file, pending_->takeFile(), info, floatWav_ ? extensionFieldBytes : 0);

    if (container == SF_FORMAT_RF64) {
        sf_command(file_->handle(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
    } else if (container == SF_FORMAT_OGG) {
        pieceFrames_ = 4096; // The Vorbis encoder puts a call's samples on the stack.
        double quality = 0.8;
        sf_command(file_->handle(), SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);
    } else if (samples_ == SampleFormat::float32) {
        // A PEAK chunk costs a pass over the samples and holds the time of day. The header shrinks.
        sf_command(file_->handle(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
        file_->truncateHere();
    }
    setTexts(*file_, format);
    file_->check();
}

AudioWriter::~AudioWriter() = default;

void AudioWriter::write(std::span<const float> interleaved) {
    if (interleaved.size() % channels_ != 0)
        throw std::invalid_argument("audio is written in whole frames");
    if (interleaved.size() / channels_ > framesLeft_)
        throw FileError(name_, tooLong);
    framesLeft_ -= interleaved.size() / channels_;

    const std::size_t pieceSamples = channels_ * pieceFrames_;
    for (std::size_t done = 0; done < interleaved.size(); done += pieceSamples)
        writePiece(interleaved.subspan(done, std::min(pieceSamples, interleaved.size() - done)));
}

void AudioWriter::writePiece(std::span<const float> piece) {
    const bool floats = samples_ == SampleFormat::float32;
    if (!floats)
        quantise(piece, bitsOf(samples_), integers_);
    if (pipe_) {
        floats ? pipe_->write(piece) : pipe_->write(integers_);
        return;
    }
    const auto count = static_cast<sf_count_t>(piece.size());
    const sf_count_t written = floats ? sf_write_float(file_->handle(), piece.data(), count)
                                      : sf_write_int(file_->handle(), integers_.data(), count);
    file_->check();
    if (written != count)
        throw FileError(name_, std::string("cannot write: ") + sf_strerror(file_->handle()));
}

void AudioWriter::commit() {
    if (pipe_) {
        pipe_->finish();
        return;
    }
    file_->close();
    file_->check();
    if (floatWav_)
        completeFormatChunk(pending_->path(), name_);
    pending_->commit();
}

} // namespace auricle
