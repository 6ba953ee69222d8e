// A listener's head: what reaches each ear from any direction, in the open. Built-in and Ambisonic rooms are
// heard through one.
//
//     const Head head = Head::open("me.sofa");
//     const Ears left = head.at({90.0, 0.0});
//
// A Head is immutable, cheap to copy, and safe to use from several threads, but not the audio thread.
#pragma once

#include "Room/Room.h"

#include <string>

namespace auricle {

class Head {
public:
    static constexpr double sampleRate = 48000.0;

    /// The MIT KEMAR mannequin.
    [[nodiscard]] static const Head& kemar();

    [[nodiscard]] const std::string& name() const noexcept { return name_; }

    /// The length of every response.
    [[nodiscard]] std::size_t frames() const noexcept;

    /// Equalised to the diffuse field, with a gain of 1 at 0 Hz.
    [[nodiscard]] Ears at(const Direction& direction) const;

    /// In a diffuse field: the power at one ear, which is near 1, and the correlation between the ears.
    [[nodiscard]] double diffusePower(std::size_t ear, double hz) const;
    [[nodiscard]] double diffuseCoherence(double hz) const;

private:
    std::string name_ = "KEMAR";
};

} // namespace auricle
