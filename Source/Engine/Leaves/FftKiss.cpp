#include "Engine/Leaves/Fft.h"

#include <new>

#include <kiss_fft.h>

namespace auricle::engine {

struct Fft::Setup {
    kiss_fft_cfg config = nullptr;
};

Fft::Fft(std::size_t points) : setup_(std::make_unique<Setup>()) {
    setup_->config = kiss_fft_alloc(static_cast<int>(points), 0, nullptr, nullptr);
    if (setup_->config == nullptr)
        throw std::bad_alloc();
}

Fft::~Fft() {
    kiss_fft_free(setup_->config);
}

void Fft::forward(const float* in, float* out) const noexcept {
    kiss_fft(setup_->config, reinterpret_cast<const kiss_fft_cpx*>(in), reinterpret_cast<kiss_fft_cpx*>(out));
}

double Fft::nanosecondsPerPoint() noexcept {
    return 5.0;
}

} // namespace auricle::engine
