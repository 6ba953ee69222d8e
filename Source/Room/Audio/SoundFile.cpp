#include "Room/Audio/SoundFile.h"

#include "Room/Audio/Container.h"

#include <mutex>
#include <system_error>
#include <utility>

namespace auricle {
namespace {

std::size_t byteCount(sf_count_t count) {
    return count > 0 ? static_cast<std::size_t>(count) : 0;
}

} // namespace

SoundFile::SoundFile(const Bytes& bytes, const SF_INFO& info)
    : name_(bytes.name()), input_(bytes), info_(info) {
    open(SFM_READ);
}

SoundFile::SoundFile(std::filesystem::path name, File file, const SF_INFO& info, sf_count_t skipBytes)
    : name_(std::move(name)), output_(std::move(file)), info_(info), skipBytes_(skipBytes) {
    open(SFM_WRITE);
}

SoundFile::~SoundFile() {
    close();
}

sf_count_t SoundFile::read(std::span<char> bytes) noexcept {
    return advance(input_ ? input_->read(bytes, static_cast<std::uint64_t>(position_))
                          : output_.readAt(bytes, skipBytes_ + position_));
}

sf_count_t SoundFile::write(std::span<const char> bytes) noexcept {
    return advance(output_.writeAt(bytes, skipBytes_ + position_));
}

sf_count_t SoundFile::advance(std::size_t bytes) noexcept {
    position_ += static_cast<sf_count_t>(bytes);
    return static_cast<sf_count_t>(bytes);
}

sf_count_t SoundFile::length() const noexcept {
    return input_ ? static_cast<sf_count_t>(input_->size()) : output_.size() - skipBytes_;
}

sf_count_t SoundFile::seek(sf_count_t offset, int whence) noexcept {
    const sf_count_t sought = soughtPosition(position_, whence == SEEK_END ? length() : 0, offset, whence);
    return sought < 0 ? sought : position_ = sought;
}

void SoundFile::open(int mode) {
    SF_VIRTUAL_IO calls{
        [](void* self) { return static_cast<SoundFile*>(self)->length(); },
        [](sf_count_t offset, int whence, void* self) {
            return static_cast<SoundFile*>(self)->seek(offset, whence);
        },
        [](void* bytes, sf_count_t count, void* self) {
            return static_cast<SoundFile*>(self)->read({static_cast<char*>(bytes), byteCount(count)});
        },
        [](const void* bytes, sf_count_t count, void* self) {
            return static_cast<SoundFile*>(self)->write({static_cast<const char*>(bytes), byteCount(count)});
        },
        [](void* self) { return static_cast<SoundFile*>(self)->position_; }};

    // libsndfile keeps the reason for a failed open in a global.
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    handle_ = sf_open_virtual(&calls, mode, &info_, this);
    if (handle_ != nullptr)
        return;

    close();
    check();
    const std::string reason = std::string(" (") + sf_strerror(nullptr) + ")";
    if (mode == SFM_WRITE)
        throw FileError(name_, "cannot write this format" + reason);
    if (sf_error(nullptr) == SF_ERR_UNRECOGNISED_FORMAT)
        throw Unrecognised(name_, "the file is damaged" + reason);
    throw FileError(name_, "the file is truncated, damaged or in an unsupported encoding" + reason +
                               "; if it is whole, use a pipe: " + ffmpegPipe(name_));
}

void SoundFile::check() const {
    if (input_)
        input_->check();
    else if (output_.error() || unfinished_)
        cannotWrite(name_, output_.error() ? output_.error() : make_error_code(std::errc::io_error));
}

void SoundFile::truncateHere() noexcept {
    output_.truncate(skipBytes_ + position_);
}

void SoundFile::close() noexcept {
    if (handle_ != nullptr && sf_close(std::exchange(handle_, nullptr)) != 0)
        unfinished_ = true;
    output_.close();
}

} // namespace auricle
