// A convolver from several inputs to two ears, behind one interface.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace auricle::bench {

/// What a contender is made for.
struct Job {
    /// For each input, its taps to each ear; all of one length.
    std::vector<std::array<std::vector<float>, 2>> response;
    double sampleRate = 0.0;
    std::size_t blockFrames = 0;
};

class Contender {
public:
    virtual ~Contender() = default;
    /// One block.
    virtual void process(std::span<const float* const> inputs, std::array<float*, 2> outputs) = 0;
    [[nodiscard]] virtual std::size_t latencyFrames() const { return 0; }
};

struct ZitaSettings {
    unsigned largestPartition = 8192;
    bool vectorMode = true;
};

[[nodiscard]] std::unique_ptr<Contender> makeZita(const Job& job, ZitaSettings settings);

[[nodiscard]] std::unique_ptr<Contender> makeJuce(const Job& job, int headFrames);

} // namespace auricle::bench
