#include "Base/System/Threads.h"

#include <dlfcn.h>

namespace auricle {

void abandon(std::thread& thread) noexcept {
    // A handle that is never closed. In a program, which cannot be unloaded, there is none to be had.
    static const char inThisLibrary = 0;
    if (Dl_info library{}; dladdr(&inThisLibrary, &library) != 0)
        dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
    thread.detach();
}

} // namespace auricle
