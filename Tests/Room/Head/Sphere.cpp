#include "Room/Head/Sphere.h"

#include "Support/TestSignals.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace auricle::test {
namespace {

using Complex = std::complex<double>;

constexpr double pi = std::numbers::pi;
constexpr double radians = pi / 180.0;
constexpr Complex j{0.0, 1.0};
constexpr double secondsPerRadius = 0.0875 / 343.0;
constexpr std::size_t orderCount = 48;
constexpr std::array<double, earCount> earAzimuths{100.0, -85.0};

Complex loudspeakerAt(double hz) {
    const Complex low = j * hz / 180.0;
    const Complex peak = j * hz / 3000.0;
    const double top = 0.5 + 0.5 * std::cos(pi * std::clamp((hz - 17000.0) / 4000.0, 0.0, 1.0));
    return low * low / (low * low + 1.4 * low + 1.0) * (peak * peak + 1.6 * peak + 1.0) /
           (peak * peak + 0.5 * peak + 1.0) * top;
}

/// The factor of each Legendre polynomial in the pressure on the surface, for a plane wave.
std::array<Complex, orderCount> seriesAt(double hz) {
    const double x = 2.0 * pi * hz * secondsPerRadius;
    Complex lower = std::exp(-j * x) / x; // Spherical Hankel functions of the second kind.
    Complex hankel = j * lower;
    Complex turn = -j;
    std::array<Complex, orderCount> series{};
    for (std::size_t order = 0; order < orderCount && std::abs(hankel) < 1e30; ++order) {
        const auto m = static_cast<double>(order);
        series[order] = turn * (2.0 * m + 1.0) / (x * x * (lower - (m + 1.0) / x * hankel));
        lower = std::exchange(hankel, (2.0 * m + 1.0) / x * hankel - lower);
        turn *= j;
    }
    return series;
}

} // namespace

Sphere::Sphere(const Measurement& measurement) : measurement_(measurement) {
    const auto size = static_cast<std::size_t>(measurement.sampleRate / 125.0);
    orders_.assign(orderCount, std::vector<double>(size));
    for (std::size_t bin = 1; 2 * bin < size; ++bin) {
        const double hz = measurement.sampleRate * static_cast<double>(bin) / static_cast<double>(size);
        const std::array<Complex, orderCount> series = seriesAt(hz);
        const Complex gain = loudspeakerAt(hz) * 2.0 / static_cast<double>(size);
        for (std::size_t i = 0; i < size; ++i) {
            const Complex wave =
                gain *
                std::polar(1.0, 2.0 * pi * hz * (static_cast<double>(i) / measurement.sampleRate - 0.0015));
            for (std::size_t order = 0; order < orderCount; ++order)
                orders_[order][i] += series[order].real() * wave.real() - series[order].imag() * wave.imag();
        }
    }
}

Ears Sphere::at(const Direction& direction) const {
    Ears ears;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        const double cosine = std::cos(direction.elevationDegrees * radians) *
                              std::cos((direction.azimuthDegrees - earAzimuths[ear]) * radians);
        std::vector<double> sum(orders_[0].size());
        double lower = 0.0;
        double legendre = ear == leftEar ? 1.0 : measurement_.rightGain;
        for (std::size_t order = 0; order < orderCount; ++order) {
            for (std::size_t i = 0; i < sum.size(); ++i)
                sum[i] += legendre * orders_[order][i];
            const auto m = static_cast<double>(order);
            lower = std::exchange(legendre, ((2.0 * m + 1.0) * cosine * legendre - m * lower) / (m + 1.0));
        }
        ears[ear].resize(measurement_.leadFrames);
        ears[ear].insert(ears[ear].end(), sum.begin(), sum.end());
        ears[ear].resize(measurement_.leadFrames + measurement_.frames);

        if (measurement_.reverberation > 0.0) {
            const auto seed =
                static_cast<std::uint32_t>(std::lround(1000.0 + 2.0 * direction.azimuthDegrees));
            const std::vector<float> tail = decayingNoise(measurement_.frames, 0.4 * measurement_.sampleRate,
                                                          seed + (ear == leftEar ? 0U : 1U));
            for (auto i = static_cast<std::size_t>(0.006 * measurement_.sampleRate); i < tail.size(); ++i)
                ears[ear][measurement_.leadFrames + i] +=
                    static_cast<float>(measurement_.reverberation) * tail[i];
        }
    }
    return ears;
}

Sofa Sphere::sofa(const std::vector<Direction>& directions) const {
    std::vector<double> positions;
    std::vector<double> responses;
    for (const Direction& direction : directions) {
        positions.insert(positions.end(), {direction.azimuthDegrees, direction.elevationDegrees, 1.5});
        for (const std::vector<float>& ear : at(direction))
            responses.insert(responses.end(), ear.begin(), ear.end());
    }
    Sofa set = taggedSofa("SimpleFreeFieldHRIR", "FIR", 1);
    set.variables["SourcePosition"] = spherical(std::move(positions));
    set.variables["Data.IR"] = {{directions.size(), earCount, measurement_.leadFrames + measurement_.frames},
                                std::move(responses)};
    set.variables["Data.SamplingRate"].values = {measurement_.sampleRate};
    return set;
}

std::vector<Direction> rings(int stepDegrees, int lowestDegrees, int highestDegrees) {
    std::vector<Direction> directions;
    for (int elevation = lowestDegrees; elevation <= highestDegrees; elevation += stepDegrees)
        for (int azimuth = 0; azimuth < 360; azimuth += stepDegrees)
            directions.push_back({1.0 * azimuth, 1.0 * elevation});
    return directions;
}

std::vector<Direction> spiral(std::size_t count) {
    std::vector<Direction> directions(count);
    for (std::size_t i = 0; i < count; ++i) {
        const auto place = static_cast<double>(i);
        directions[i] = {std::remainder(place * 360.0 / std::numbers::phi, 360.0),
                         std::asin((2.0 * place + 1.0) / static_cast<double>(count) - 1.0) / radians};
    }
    return directions;
}

Complex spectrumAt(std::span<const float> response, double hz, double sampleRate) {
    const Complex turn = std::polar(1.0, -2.0 * pi * hz / sampleRate);
    Complex sum;
    for (std::size_t i = response.size(); i-- > 0;)
        sum = sum * turn + static_cast<double>(response[i]);
    return sum;
}

Cues cuesOf(const Ears& ears, double sampleRate) {
    const auto ratioAt = [&](double hz) {
        return spectrumAt(ears[leftEar], hz, sampleRate) / spectrumAt(ears[rightEar], hz, sampleRate);
    };
    // Only the ratio of the ears counts, so that no equaliser moves either cue.
    std::vector<double> match(1001);
    for (int hz = 200; hz <= 1500; hz += 100) {
        Complex phase = std::polar(1.0, std::arg(ratioAt(hz)) + 2.0 * pi * hz * 1000e-6);
        const Complex turn = std::polar(1.0, -2.0 * pi * hz * 2e-6);
        for (double& sum : match) {
            sum += phase.real();
            phase *= turn;
        }
    }
    Cues cues{2.0 * static_cast<double>(std::ranges::max_element(match) - match.begin()) - 1000.0, 0.0};
    for (int hz = 1000; hz <= 12000; hz += 500)
        cues.levelDb += 20.0 * std::log10(std::abs(ratioAt(hz))) / 23.0;
    return cues;
}

void CueErrors::add(const Cues& a, const Cues& b) {
    delayMicroseconds = maxOrNan(delayMicroseconds, std::abs(a.delayMicroseconds - b.delayMicroseconds));
    levelDb = maxOrNan(levelDb, std::abs(a.levelDb - b.levelDb));
}

} // namespace auricle::test
