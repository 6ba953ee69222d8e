// A listener's head: what reaches each ear from any direction, in the open. Built-in and Ambisonic rooms are
// heard through one.
//
//     const Head head = Head::open("me.sofa");
//     const Ears left = head.at({90.0, 0.0});
//     const Head restored(head.name(), head.contents());
//
// A Head is immutable, cheap to copy, and safe to use from several threads, but not the audio thread.
#pragma once

#include "Base/Cancellation.h"
#include "Base/Problem.h"
#include "Room/Room.h"

#include <string>

namespace auricle {

/// A head's prepared samples, as plain data that can be stored and handed back. Empty for KEMAR.
struct HeadContents {
    std::vector<Direction> directions; ///< At most 2,800.
    std::vector<Ears> responses;       ///< For each direction, 256 frames at Head::sampleRate.

    bool operator==(const HeadContents&) const = default;
};

class Head {
public:
    static constexpr double sampleRate = 48000.0;

    /// The MIT KEMAR mannequin.
    [[nodiscard]] static const Head& kemar();

    /// Reads and prepares a free-field SOFA set. Throws FileError, or Cancelled.
    [[nodiscard]] static Head open(const std::string& file, const Cancel& cancel = {});

    /// From memory, without preparing anything again. Throws FileError, which mentions `name`, for damage.
    Head(std::string name, HeadContents contents);

    /// What was given to open() or to the constructor.
    [[nodiscard]] const std::string& name() const noexcept { return name_; }

    /// A Head made from this gives the same samples.
    [[nodiscard]] const HeadContents& contents() const;

    /// One line: "a head with 710 directions, from -40 to 90 degrees of elevation".
    [[nodiscard]] const std::string& description() const;

    /// What the user should know of it. A Head from memory knows only those on its coverage.
    [[nodiscard]] const std::vector<Problem>& warnings() const { return warnings_; }

    /// The length of every response.
    [[nodiscard]] std::size_t frames() const noexcept;

    /// Equalised to the diffuse field, with a gain of 1 at 0 Hz. All directions share one time origin, and
    /// those between the measured ones are interpolated.
    [[nodiscard]] Ears at(const Direction& direction) const;

    /// In a diffuse field: the power at one ear, which is near 1, and the correlation between the ears.
    [[nodiscard]] double diffusePower(std::size_t ear, double hz) const;
    [[nodiscard]] double diffuseCoherence(double hz) const;

private:
    struct Measured;

    std::string name_;
    std::vector<Problem> warnings_;
    std::shared_ptr<const Measured> measured_; ///< Null for KEMAR.
};

} // namespace auricle
