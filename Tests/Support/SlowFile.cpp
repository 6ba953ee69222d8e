#include "Support/SlowFile.h"

#include <csignal>

#include <fcntl.h>
#include <unistd.h>

namespace auricle::test {

SlowFile::SlowFile(const std::filesystem::path& file) : descriptor_(open(file.c_str(), O_RDWR | O_CLOEXEC)) {
#ifdef F_SETLEASE
    // The holder is signalled when an open is waiting. This signal is ignored by default.
    works_ = fcntl(descriptor_, F_SETSIG, SIGURG) == 0 && fcntl(descriptor_, F_SETLEASE, F_WRLCK) == 0;
#endif
}

SlowFile::~SlowFile() {
    if (!holdsUpAnOpen())
        close(descriptor_);
}

bool SlowFile::holdsUpAnOpen() const noexcept {
#ifdef F_SETLEASE
    return fcntl(descriptor_, F_GETLEASE) == F_RDLCK;
#else
    return false;
#endif
}

} // namespace auricle::test
