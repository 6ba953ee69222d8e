// The one thing that the engine asks of an FFT library. FftFftw.cpp and FftKiss.cpp each provide it.
#pragma once

#include <cstddef>
#include <memory>

namespace auricle::engine {

class Fft {
public:
    explicit Fft(std::size_t points);
    ~Fft();
    Fft(const Fft&) = delete;
    Fft& operator=(const Fft&) = delete;

    /// An unscaled forward transform between distinct, aligned arrays of interleaved complex numbers.
    /// Audio thread, and any number of threads at once.
    void forward(const float* in, float* out) const noexcept;

    /// For the cost model.
    [[nodiscard]] static double nanosecondsPerPoint() noexcept;

private:
    struct Setup;
    std::unique_ptr<Setup> setup_;
};

} // namespace auricle::engine
