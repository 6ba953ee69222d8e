// Sound fields made for tests, and measures of what two ears hear. They share no code with the product.
#pragma once

#include "Room/Fixtures.h"
#include "Room/Head.h"
#include "Room/Reading.h"
#include "Room/RoomContents.h"

#include <span>

namespace auricle::test {

/// A plane wave's gain in each channel of a whole order, from the closed forms.
[[nodiscard]] std::vector<double> encodingGains(Ambisonics convention, int order, const Direction& direction);

/// An impulse, some reflections, and from 10 ms on a diffuse tail with the energy of the impulse.
struct Hall {
    static constexpr std::size_t directFrame = 480;

    Ambisonics convention = Ambisonics::fuma;
    int order = 1;
    Direction source{};
    double decaySeconds = 0.5; ///< 0 for no tail.
    double seconds = 0.5;
    double sampleRate = 48000.0;
    std::vector<Arrival> reflections{};
    std::uint32_t seed = 1;

    [[nodiscard]] Channels channels() const;

    /// With the convention stated, as a project would hold it.
    [[nodiscard]] RecordedChannels contents() const;
};

/// A float WAV with the B-format GUID. Returns the path.
std::string saveBFormat(const std::filesystem::path& file, const Channels& channels);

/// One measurement, whose receivers are marked as spherical harmonics.
[[nodiscard]] Sofa harmonicSofa(const Channels& channels);

/// Six poles on each side.
[[nodiscard]] std::vector<float> octaveOf(std::span<const float> signal, double hz,
                                          double sampleRate = 48000.0);

[[nodiscard]] double correlationOf(std::span<const float> a, std::span<const float> b);

/// By how much the left ear leads, in the octave around 700 Hz.
[[nodiscard]] double interauralMicroseconds(const Ears& ears, double sampleRate = 48000.0);

/// From Schroeder's integral, between -5 and -35 dB.
[[nodiscard]] double t30Seconds(std::span<const float> signal, double sampleRate = 48000.0);

/// The correlation between the ears in an octave, summed over the head's responses from all around.
[[nodiscard]] double diffuseCorrelation(const Head& head, double hz);

} // namespace auricle::test
