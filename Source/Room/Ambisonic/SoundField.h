// A file's channels as spherical harmonics, whatever their convention.
//
//     if (fits(Ambisonics::fuma, recorded.channels.size()))
//         decode(SoundField(recorded, Ambisonics::fuma));
#pragma once

#include "Room/Ambisonic/Harmonics.h"
#include "Room/RoomContents.h"

#include <span>

namespace auricle::ambisonic {

inline constexpr std::array conventions{Ambisonics::fuma, Ambisonics::ambix, Ambisonics::n3d};

/// "FuMa", "AmbiX" or "N3D".
[[nodiscard]] std::string titleOf(Ambisonics convention);

/// As the user sets it: "ambisonics=fuma".
[[nodiscard]] std::string settingFor(Ambisonics choice);

/// Whether a sound field in this convention can have so many channels. False for automatic and off.
[[nodiscard]] bool fits(Ambisonics convention, std::size_t channels) noexcept;

struct Component {
    std::size_t acn = 0;
    float gain = 1.0f; ///< Gives the samples N3D weights.
    std::span<const float> samples;
    float offset = 0.0f; ///< The recording's, where it has one.

    /// Fills `to` from frame `start` on, less the offset and times the gain, with silence after the end.
    void read(std::size_t start, std::span<float> to) const noexcept;
};

/// A view: the channels must outlive it.
struct SoundField {
    /// The convention must fit.
    SoundField(const RecordedChannels& recorded, Ambisonics convention);

    /// Absent where a mixed order leaves the harmonic out.
    [[nodiscard]] std::optional<std::size_t> channelOf(std::size_t acn) const noexcept;

    double sampleRate;
    std::size_t frames = 0;
    std::size_t order = 0;
    std::vector<Component> components; ///< One for each channel. The first is the omnidirectional one.
};

} // namespace auricle::ambisonic
