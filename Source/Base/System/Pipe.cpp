#include "Base/System/Pipe.h"

#include "Base/Errors.h"
#include "Base/System/File.h"
#include "Base/System/Signals.h"

#include <cerrno>

#include <poll.h>
#include <unistd.h>

namespace auricle {
namespace {

/// Waits for a tenth of a second at most.
bool becomesReady(int descriptor, short event) {
    pollfd request{descriptor, event, 0};
    return poll(&request, 1, 100) > 0;
}

bool worthRetrying() {
    return errno == EINTR || errno == EAGAIN;
}

} // namespace

bool isStandardStream(const std::filesystem::path& path) {
    return path == "-";
}

Pipe Pipe::standardInput() {
    Pipe pipe(STDIN_FILENO, "standard input");
    if (isatty(STDIN_FILENO) != 0)
        throw FileError(pipe.name(), "it is a terminal; pipe audio into it, or name a file");
    return pipe;
}

Pipe Pipe::standardOutput() {
    Pipe pipe(STDOUT_FILENO, "standard output");
    if (isatty(STDOUT_FILENO) != 0)
        throw FileError(pipe.name(), "it is a terminal; pipe it into a program, or name a file");
    return pipe;
}

std::size_t Pipe::read(std::span<char> bytes) const {
    std::size_t done = 0;
    while (done < bytes.size()) {
        if (interrupted())
            throw FileError(name_, "reading was interrupted");
        if (!becomesReady(descriptor_, POLLIN))
            continue;
        const ssize_t got = ::read(descriptor_, bytes.data() + done, bytes.size() - done);
        if (got == 0)
            break;
        if (got > 0)
            done += static_cast<std::size_t>(got);
        else if (!worthRetrying())
            throw FileError(name_, "cannot read: " + lastSystemError().message());
    }
    return done;
}

void Pipe::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t put = ::write(descriptor_, bytes.data(), bytes.size());
        if (put >= 0)
            bytes.remove_prefix(static_cast<std::size_t>(put));
        else if (worthRetrying())
            becomesReady(descriptor_, POLLOUT);
        else
            cannotWrite(name_, lastSystemError());
    }
}

} // namespace auricle
