// The live convolver beside zita-convolver and JUCE's, each at the best of its settings for the case.
#include "Benchmarks/Contender.h"
#include "Benchmarks/Suites.h"
#include "Engine/Convolver.h"
#include "Engine/Voice.h"
#include "Support/Signals.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <thread>

namespace auricle::bench {
namespace {

using Clock = std::chrono::steady_clock;
using Stereo = std::array<std::vector<float>, 2>;

/// About 11 s: a whole number of every block and partition.
constexpr std::size_t passFrames = std::size_t{1} << 19;
constexpr double passSeconds = static_cast<double>(passFrames) / sampleRate;

class Ours final : public Contender {
public:
    Ours(const TrueStereo& response, std::size_t blockFrames) : blockFrames_(blockFrames) {
        const std::array feeds{engine::Feed::from(0, response[0], response[1]),
                               engine::Feed::from(1, response[2], response[3])};
        const auto filter = std::make_shared<const engine::Filter>(feeds);
        bytes_ = engine::Voice(filter).bytes();
        convolver_.load(filter);
    }

    void process(std::array<const float*, 2> inputs, std::array<float*, 2> outputs) override {
        convolver_.process(inputs, outputs, blockFrames_);
    }

    [[nodiscard]] std::size_t bytes() const { return bytes_; }

private:
    std::size_t blockFrames_;
    std::size_t bytes_ = 0;
    engine::Convolver convolver_;
};

/// One case's response and signal, and the ways to measure a contender on them.
class Course {
public:
    Course(int seconds, std::size_t blockFrames) : blockFrames_(blockFrames) {
        const auto frames = static_cast<std::size_t>(seconds * sampleRate);
        for (std::uint32_t path = 0; path < response.size(); ++path)
            response[path] = test::decayingNoise(frames, static_cast<double>(frames), 10 + path);
        for (std::size_t ear = 0; ear < 2; ++ear) {
            expected_[ear] = test::convolve(input_[0], response[ear]);
            const auto other = test::convolve(input_[1], response[2 + ear]);
            expected_[ear].resize(passFrames);
            std::transform(expected_[ear].begin(), expected_[ear].end(), other.begin(),
                           expected_[ear].begin(), std::plus<>());
        }
    }

    /// The first pass of a new contender, which also fills its history. Returns its error.
    double check(Contender& contender, const std::string& name) {
        Stereo output{std::vector<float>(passFrames), std::vector<float>(passFrames)};
        for (std::size_t at = 0; at < passFrames; at += blockFrames_)
            contender.process({&input_[0][at], &input_[1][at]}, {&output[0][at], &output[1][at]});
        const double errorDb =
            std::max(test::errorDb(output[0], expected_[0]), test::errorDb(output[1], expected_[1]));
        if (!(errorDb < -100.0))
            throw std::runtime_error(name + " is off the reference by " + std::to_string(errorDb) + " dB");
        return errorDb;
    }

    double percentOfCore(Contender& contender) {
        return 100.0 / passSeconds * cpuSeconds([&] {
                   for (std::size_t at = 0; at < passFrames; at += blockFrames_)
                       call(contender, at);
               });
    }

    /// The 99.9th percentile of a call's wall time, as a share of its block. A paced run sleeps until
    /// each block is due, as an audio thread does, and so meets colder caches.
    double slowCallPercent(Contender& contender, bool paced) {
        const std::chrono::duration<double> block(static_cast<double>(blockFrames_) / sampleRate);
        std::vector<double> shares(2 * passFrames / blockFrames_);
        const auto start = Clock::now();
        for (std::size_t i = 0; i < shares.size(); ++i) {
            if (paced)
                std::this_thread::sleep_until(start + block * static_cast<double>(i));
            const auto before = Clock::now();
            call(contender, i * blockFrames_);
            shares[i] = 100.0 * ((Clock::now() - before) / block);
        }
        std::sort(shares.begin(), shares.end());
        return shares[shares.size() * 999 / 1000];
    }

    TrueStereo response;

private:
    /// A host hands over buffers that it has just touched, so the timed passes loop over a short stretch.
    void call(Contender& contender, std::size_t at) {
        at %= block_[0].size();
        contender.process({&input_[0][at], &input_[1][at]}, {block_[0].data(), block_[1].data()});
    }

    std::size_t blockFrames_;
    Stereo input_{test::noise(passFrames, 1), test::noise(passFrames, 2)};
    Stereo block_{std::vector<float>(4096), std::vector<float>(4096)};
    std::array<std::vector<double>, 2> expected_;
};

struct Entry {
    std::string name;
    std::unique_ptr<Contender> contender;
};

/// Tries a peer with each of its settings, and keeps the fastest.
template <typename Settings, typename Make>
Entry fastestOf(Course& course, std::initializer_list<Settings> choices, Make make) {
    Entry best;
    double lowest = std::numeric_limits<double>::infinity();
    for (const Settings& settings : choices) {
        Entry entry = make(settings);
        course.check(*entry.contender, entry.name);
        const double load =
            std::min(course.percentOfCore(*entry.contender), course.percentOfCore(*entry.contender));
        if (load < lowest) {
            lowest = load;
            best = std::move(entry);
        }
    }
    return best;
}

std::vector<Entry> peersFor(Course& course, std::size_t blockFrames) {
    std::vector<Entry> peers;
    peers.push_back(fastestOf<ZitaSettings>(
        course, {{2048, true}, {4096, true}, {8192, true}, {8192, false}}, [&](ZitaSettings settings) {
            return Entry{"zita-convolver, to " + std::to_string(settings.largestPartition) +
                             (settings.vectorMode ? ", vector" : ", plain"),
                         makeZita(course.response, blockFrames, settings)};
        }));
#ifdef AURICLE_WITH_JUCE
    peers.push_back(fastestOf<int>(course, {2048, 4096, 8192, 16384}, [&](int headFrames) {
        return Entry{"JUCE, head " + std::to_string(headFrames),
                     makeJuce(course.response, blockFrames, headFrames)};
    }));
#endif
    return peers;
}

Case measure(std::string name, int seconds, std::size_t blockFrames, int rounds) {
    Case result{std::move(name), "% of a core", 0.0, {}, {}};
    Course course(seconds, blockFrames);
    Ours ours(course.response, blockFrames);
    result.details["errorDb"] = course.check(ours, "Auricle");
    const std::vector<Entry> peers = peersFor(course, blockFrames);

    std::vector<std::function<double()>> passes{[&] { return course.percentOfCore(ours); }};
    for (const Entry& peer : peers)
        passes.emplace_back([&] { return course.percentOfCore(*peer.contender); });
    const std::vector<double> loads = interleave(passes, rounds);
    result.ours = loads[0];
    for (std::size_t i = 0; i < peers.size(); ++i)
        result.peers[peers[i].name] = loads[i + 1];

    result.details["memoryMB"] = static_cast<double>(ours.bytes()) / 1e6;
    result.details["responseMB"] = static_cast<double>(4 * course.response[0].size() * sizeof(float)) / 1e6;
    result.details["slowCallPercent"] = course.slowCallPercent(ours, false);
    if (seconds == 10 && blockFrames == 64)
        result.details["slowCallPacedPercent"] = course.slowCallPercent(ours, true);
    return result;
}

} // namespace

std::vector<Case> convolverSuite(const Options& options) {
    std::vector<Case> cases;
    for (const int seconds : {1, 3, 10}) {
        for (const std::size_t blockFrames : {64U, 256U}) {
            std::string name = std::to_string(seconds) + " s, block " + std::to_string(blockFrames);
            if (options.wants(name))
                cases.push_back(measure(std::move(name), seconds, blockFrames, options.rounds));
        }
    }
    return cases;
}

} // namespace auricle::bench
