// A handle of libmpg123 that prints nothing.
#pragma once

#include <memory>
#include <new>

#include <mpg123.h>

namespace auricle {

using Mpg123 = std::unique_ptr<mpg123_handle, decltype(&mpg123_delete)>;

[[nodiscard]] inline Mpg123 makeMpg123() {
    Mpg123 handle(mpg123_new(nullptr, nullptr), mpg123_delete);
    if (!handle)
        throw std::bad_alloc();
    mpg123_param(handle.get(), MPG123_ADD_FLAGS, MPG123_QUIET, 0.0);
    return handle;
}

} // namespace auricle
