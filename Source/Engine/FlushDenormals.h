// Makes the calling thread treat denormal floats as zero until the end of the scope. Many processors
// take a hundred times longer over them, and every decaying signal ends in them.
#pragma once

#include <cstdint>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace auricle::engine {

class FlushDenormals {
public:
    FlushDenormals() noexcept : saved_(read()) {
        if (changes())
            write(saved_ | flushBits);
    }
    ~FlushDenormals() {
        if (changes())
            write(saved_);
    }
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
#if defined(__x86_64__)
    using Mode = std::uint32_t;
    static constexpr Mode flushBits = 0x8040; // MXCSR: flush to zero, denormals are zero
    static Mode read() noexcept { return _mm_getcsr(); }
    static void write(Mode mode) noexcept { _mm_setcsr(mode); }
#elif defined(__aarch64__)
    using Mode = std::uint64_t;
    static constexpr Mode flushBits = Mode{1} << 24; // FPCR: flush to zero
    static Mode read() noexcept {
        Mode mode = 0;
        asm volatile("mrs %0, fpcr" : "=r"(mode));
        return mode;
    }
    static void write(Mode mode) noexcept { asm volatile("msr fpcr, %0" : : "r"(mode) : "memory"); }
#else
#error "Auricle runs on x86-64 and aarch64"
#endif

    /// Writing the register stalls the pipeline, and most hosts have set it already.
    [[nodiscard]] bool changes() const noexcept { return (saved_ & flushBits) != flushBits; }

    Mode saved_;
};

} // namespace auricle::engine
