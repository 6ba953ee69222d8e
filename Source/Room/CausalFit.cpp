#include "Room/CausalFit.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace auricle {
namespace {

/// What an error outside the band costs, relative to one inside. Less buys accuracy with gain up there.
constexpr double outsideWeight = 1e-4;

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

std::vector<float> CausalFit::cut(std::span<const float> signal, std::size_t zero) const {
    std::vector<float> kept(signal.begin() + static_cast<std::ptrdiff_t>(zero), signal.end());
    const std::size_t frames = std::min(frames_, kept.size());
    if (frames == 0)
        return kept;

    // The inverse transform of the weights: 1 inside the band and outsideWeight above it.
    std::vector<double> correlation(frames + zero, band_ + outsideWeight * (1.0 - band_));
    for (std::size_t lag = 1; lag < correlation.size(); ++lag) {
        const double angle = std::numbers::pi * static_cast<double>(lag);
        correlation[lag] = (1.0 - outsideWeight) * std::sin(band_ * angle) / angle;
    }

    std::vector<double> target(frames);
    for (std::size_t before = 1; before <= zero; ++before)
        for (std::size_t i = 0; i < frames; ++i)
            target[i] += static_cast<double>(signal[zero - before]) * correlation[i + before];

    const std::vector<double> correction = solveToeplitz(correlation, target);
    for (std::size_t i = 0; i < frames; ++i)
        kept[i] += static_cast<float>(correction[i]);
    return kept;
}

} // namespace auricle
