#include "Benchmarks/Contender.h"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <thread>

#include <zita-convolver.h>

namespace auricle::bench {
namespace {

class Zita final : public Contender {
public:
    Zita(Job job, ZitaSettings settings)
        : blockFrames_(static_cast<std::uint32_t>(job.blockFrames)),
          smallestPartition_(std::max<std::uint32_t>(blockFrames_, Convproc::MINPART)) {
        const auto inputs = static_cast<std::uint32_t>(job.response.size());
        const auto frames = static_cast<std::uint32_t>(job.response[0][0].size());
        convolver_.set_options(Convproc::OPT_FFTW_MEASURE |
                               (settings.vectorMode ? unsigned{Convproc::OPT_VECTOR_MODE} : 0U));
        int failed = convolver_.configure(inputs, 2, frames, blockFrames_, smallestPartition_,
                                          settings.largestPartition, 1.0f);
        for (std::uint32_t input = 0; input < inputs; ++input)
            for (std::uint32_t ear = 0; ear < 2; ++ear)
                failed |= convolver_.impdata_create(input, ear, 1, job.response[input][ear].data(), 0,
                                                    static_cast<std::int32_t>(frames));
        if ((failed | convolver_.start_process(0, SCHED_OTHER)) != 0)
            throw std::runtime_error("zita-convolver refused its settings");
        // It offers no way to wait for its workers, and runs a level in line until they are up.
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }

    ~Zita() override {
        convolver_.stop_process();
        convolver_.cleanup();
    }

    void process(std::span<const float* const> inputs, std::array<float*, 2> outputs) override {
        for (std::uint32_t input = 0; input < inputs.size(); ++input)
            std::copy_n(inputs[input], blockFrames_, convolver_.inpdata(input));
        convolver_.process(true);
        for (std::uint32_t ear = 0; ear < 2; ++ear)
            std::copy_n(convolver_.outdata(ear), blockFrames_, outputs[ear]);
    }

    /// It cannot play blocks under its smallest partition in time.
    [[nodiscard]] std::size_t latencyFrames() const override {
        return blockFrames_ < smallestPartition_ ? 2 * smallestPartition_ - blockFrames_ : 0;
    }

private:
    std::uint32_t blockFrames_;
    std::uint32_t smallestPartition_;
    Convproc convolver_;
};

} // namespace

std::unique_ptr<Contender> makeZita(const Job& job, ZitaSettings settings) {
    return std::make_unique<Zita>(job, settings);
}

} // namespace auricle::bench
