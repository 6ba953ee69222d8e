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
    Zita(TrueStereo response, std::size_t blockFrames, ZitaSettings settings) : blockFrames_(blockFrames) {
        const auto block = static_cast<std::uint32_t>(blockFrames);
        const auto frames = static_cast<std::uint32_t>(response[0].size());
        convolver_.set_options(Convproc::OPT_FFTW_MEASURE |
                               (settings.vectorMode ? unsigned{Convproc::OPT_VECTOR_MODE} : 0U));
        int failed = convolver_.configure(2, 2, frames, block, block, settings.largestPartition, 1.0f);
        for (std::uint32_t path = 0; path < response.size(); ++path)
            failed |= convolver_.impdata_create(path / 2, path % 2, 1, response[path].data(), 0,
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

    void process(std::array<const float*, 2> inputs, std::array<float*, 2> outputs) override {
        for (std::uint32_t channel = 0; channel < 2; ++channel)
            std::copy_n(inputs[channel], blockFrames_, convolver_.inpdata(channel));
        convolver_.process(true);
        for (std::uint32_t channel = 0; channel < 2; ++channel)
            std::copy_n(convolver_.outdata(channel), blockFrames_, outputs[channel]);
    }

private:
    std::size_t blockFrames_;
    Convproc convolver_;
};

} // namespace

std::unique_ptr<Contender> makeZita(const TrueStereo& response, std::size_t blockFrames,
                                    ZitaSettings settings) {
    return std::make_unique<Zita>(response, blockFrames, settings);
}

} // namespace auricle::bench
