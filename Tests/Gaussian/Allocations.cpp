#include "Gaussian/Allocations.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<std::size_t> total{0};

void* counted(std::size_t size, std::size_t alignment) noexcept {
    size = std::max<std::size_t>(size, 1);
    total += size;
    void* memory = nullptr;
    return posix_memalign(&memory, std::max(alignment, alignof(std::max_align_t)), size) == 0 ? memory
                                                                                              : nullptr;
}

} // namespace

std::size_t cgauss::test::bytesAllocated() {
    return total;
}

void* operator new(std::size_t size, std::align_val_t alignment) {
    if (void* memory = counted(size, static_cast<std::size_t>(alignment)))
        return memory;
    throw std::bad_alloc();
}

void* operator new(std::size_t size) {
    return operator new(size, std::align_val_t{1});
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return counted(size, 1);
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
    std::free(memory);
}
