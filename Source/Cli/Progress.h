// A progress bar on standard error, if that is a terminal.
#pragma once

#include <chrono>
#include <mutex>
#include <vector>

namespace auricle::cli {

class Progress {
public:
    explicit Progress(std::size_t jobs);
    /// Erases the bar.
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// `share` is 0 to 1. Any thread.
    void update(std::size_t job, double share);

private:
    using Clock = std::chrono::steady_clock;

    bool visible_;
    std::mutex mutex_;
    std::vector<double> shares_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point nextDraw_ = start_;
};

} // namespace auricle::cli
