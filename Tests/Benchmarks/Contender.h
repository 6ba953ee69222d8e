// A true-stereo convolver under test, behind one interface.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace auricle::bench {

inline constexpr double sampleRate = 48000.0;

/// LL, LR, RL, RR, all of one length.
using TrueStereo = std::array<std::vector<float>, 4>;

class Contender {
public:
    virtual ~Contender() = default;
    /// One block of the size that the contender was made for.
    virtual void process(std::array<const float*, 2> inputs, std::array<float*, 2> outputs) = 0;
};

struct ZitaSettings {
    unsigned largestPartition = 8192;
    bool vectorMode = true;
};

[[nodiscard]] std::unique_ptr<Contender> makeZita(const TrueStereo& response, std::size_t blockFrames,
                                                  ZitaSettings settings);

[[nodiscard]] std::unique_ptr<Contender> makeJuce(const TrueStereo& response, std::size_t blockFrames,
                                                  int headFrames);

} // namespace auricle::bench
