#include "Base/System/AtomicFile.h"

#include "Base/Errors.h"

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <tuple>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace auricle {
namespace {

namespace fs = std::filesystem;

fs::path resolve(const fs::path& file) {
    std::error_code error;
    const auto status = fs::status(file, error);
    if (!exists(status)) {
        const fs::path absolute = fs::absolute(file, error);
        return error ? file : absolute;
    }
    if (!is_regular_file(status))
        throw FileError(file, is_directory(status) ? "cannot write: this is a folder"
                                                   : "cannot write: this is a pipe or a device");
    if (access(file.c_str(), W_OK) != 0)
        cannotWrite(file, lastSystemError());
    const fs::path real = fs::canonical(file, error);
    return error ? file : real;
}

/// A file or a folder. It is no failure if its file system has no such thing.
std::error_code syncToDisk(const fs::path& path, int access) {
    const int descriptor = open(path.c_str(), access | O_CLOEXEC);
    if (descriptor < 0)
        return lastSystemError();
    const File closer(descriptor);
#ifdef F_FULLFSYNC // On macOS, fsync() stops at the drive's own cache.
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return {};
#endif
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP ? std::error_code()
                                                                         : lastSystemError();
}

} // namespace

AtomicFile::AtomicFile(Utf8Path file) : name_(std::move(file)), target_(resolve(name_.native())) {
    static std::atomic<unsigned> serial;
    int descriptor = -1;
    while (descriptor < 0) {
        path_ = target_.parent_path() /
                (".auricle-" + std::to_string(getpid()) + "-" + std::to_string(serial++) + ".part");
        descriptor = open(path_.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            cannotWrite(name_, lastSystemError());
    }
    file_ = File(descriptor);
    if (struct stat old{}; stat(target_.c_str(), &old) == 0)
        fchmod(descriptor, old.st_mode & 0777U);
}

AtomicFile::~AtomicFile() {
    file_.close();
    if (!committed_)
        unlink(path_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    written_ += static_cast<std::int64_t>(file_.writeAt(bytes, written_));
    if (file_.error())
        cannotWrite(name_, file_.error());
}

void AtomicFile::commit() {
    file_.close();
    if (file_.error())
        cannotWrite(name_, file_.error());
    // Otherwise a power cut could leave the new name on a file whose bytes never reached the disk.
    if (const std::error_code error = syncToDisk(path_, O_WRONLY))
        cannotWrite(name_, error);
    if (std::rename(path_.c_str(), target_.c_str()) != 0)
        cannotWrite(name_, lastSystemError());
    committed_ = true;
    std::ignore = syncToDisk(target_.parent_path(), O_RDONLY); // Either name would be a whole file.
}

} // namespace auricle
