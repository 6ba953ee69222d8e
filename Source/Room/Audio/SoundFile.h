// A libsndfile handle whose bytes pass through our own calls. libsndfile then never guesses a format
// from a name, and a failed write is noticed even inside the codecs that ignore it.
//
//     SoundFile file(Bytes::open(path), {});
//     sf_readf_float(file.handle(), samples, frames);
//     file.check();
#pragma once

#include "Base/Errors.h"
#include "Base/System/File.h"
#include "Room/Audio/Bytes.h"

#include <optional>

#include <sndfile.h>

namespace auricle {

class SoundFile {
public:
    /// For bytes in which libsndfile sees none of its formats.
    struct Unrecognised : FileError {
        using FileError::FileError;
    };

    /// To read. `info` is empty, unless it describes samples that have no header. Throws FileError.
    SoundFile(const Bytes& bytes, const SF_INFO& info);

    /// To write, leaving the file's first `skipBytes` free. Throws FileError, which mentions `name`.
    SoundFile(std::filesystem::path name, File file, const SF_INFO& info, sf_count_t skipBytes);

    SoundFile(const SoundFile&) = delete;
    SoundFile& operator=(const SoundFile&) = delete;
    ~SoundFile();

    [[nodiscard]] SNDFILE* handle() const noexcept { return handle_; }
    [[nodiscard]] const SF_INFO& info() const noexcept { return info_; }
    [[nodiscard]] const std::filesystem::path& name() const noexcept { return name_; }

    /// Throws FileError if the system has refused a read or a write.
    void check() const;

    /// Drops whatever lies beyond the last byte written.
    void truncateHere() noexcept;

    /// Completes the header and closes the file. Call check() afterwards.
    void close() noexcept;

private:
    void open(int mode);
    sf_count_t read(std::span<char> bytes) noexcept;
    sf_count_t write(std::span<const char> bytes) noexcept;

    /// Moves on by the bytes that were read or written, and returns their number.
    sf_count_t advance(std::size_t bytes) noexcept;
    [[nodiscard]] sf_count_t length() const noexcept;
    sf_count_t seek(sf_count_t offset, int whence) noexcept;

    std::filesystem::path name_;
    std::optional<Bytes> input_;
    File output_;
    SF_INFO info_;
    sf_count_t skipBytes_ = 0;
    sf_count_t position_ = 0;
    bool unfinished_ = false; ///< libsndfile could not complete the file.
    SNDFILE* handle_ = nullptr;
};

} // namespace auricle
