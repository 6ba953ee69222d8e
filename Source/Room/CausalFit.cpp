#include "Room/CausalFit.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

namespace auricle {
namespace {

/// A tap that falls between the first samples cannot be matched everywhere by a causal filter. These
/// weights keep the lower part of the band exact, and send the error to the top and beyond it.
constexpr double lowerPart = 0.4;
constexpr double lowerWeight = 200.0;
constexpr double outsideWeight = 1e-4;

/// The inverse transform of 1 from 0 Hz to `band`.
double lowPass(double band, std::size_t lag) {
    const double angle = std::numbers::pi * static_cast<double>(lag);
    return lag == 0 ? band : std::sin(band * angle) / angle;
}

/// Solves a symmetric Toeplitz system by Levinson's recursion.
std::vector<double> solveToeplitz(std::span<const double> row, std::span<const double> right) {
    std::vector<double> predictor{1.0};
    std::vector<double> solution{right[0] / row[0]};
    double error = row[0];
    for (std::size_t n = 1; n < right.size(); ++n) {
        double reflection = 0.0;
        double residual = right[n];
        for (std::size_t i = 0; i < n; ++i) {
            reflection -= predictor[i] * row[n - i];
            residual -= solution[i] * row[n - i];
        }
        reflection /= error;
        error *= 1.0 - reflection * reflection;

        predictor.push_back(0.0);
        for (std::size_t i = 0; 2 * i <= n; ++i) {
            const double low = predictor[i];
            const double high = predictor[n - i];
            predictor[i] = low + reflection * high;
            predictor[n - i] = high + reflection * low;
        }
        solution.push_back(0.0);
        for (std::size_t i = 0; i <= n; ++i)
            solution[i] += residual / error * predictor[n - i];
    }
    return solution;
}

} // namespace

std::vector<float> CausalFit::cut(std::vector<float> signal, std::size_t zero) const {
    const std::size_t lostFrames = std::min(frames_, zero);
    const std::size_t frames = std::min(frames_, signal.size() - zero);
    if (frames == 0)
        return {};

    std::vector<double> correlation(frames + lostFrames);
    for (std::size_t lag = 0; lag < correlation.size(); ++lag)
        correlation[lag] = lowerWeight * lowPass(lowerPart * band_, lag) + lowPass(band_, lag);
    correlation[0] += outsideWeight;

    std::vector<double> target(frames);
    for (std::size_t before = 1; before <= lostFrames; ++before)
        for (std::size_t i = 0; i < frames; ++i)
            target[i] += static_cast<double>(signal[zero - before]) * correlation[i + before];

    const std::vector<double> correction = solveToeplitz(correlation, target);
    for (std::size_t i = 0; i < frames; ++i)
        signal[zero + i] += static_cast<float>(correction[i]);
    signal.erase(signal.begin(), signal.begin() + static_cast<std::ptrdiff_t>(zero));
    return signal;
}

} // namespace auricle
