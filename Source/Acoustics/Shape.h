// Every control that changes a room's responses. Shaper.h applies them.
//
//     Shape shape;                  // trimmed, cleaned and normalised, otherwise as recorded
//     shape.decayPercent = 150.0;
//     shape.directDb = levelRangeDb.lowest;   // no direct sound: a send reverb
#pragma once

namespace auricle::acoustics {

/// Both ends are allowed. Where a control can be off, off is one of the ends.
struct Range {
    double lowest;
    double highest;
};

inline constexpr Range levelRangeDb{-60.0, 12.0};
inline constexpr Range predelayRangeMs{0.0, 500.0};
inline constexpr Range widthRangePercent{0.0, 200.0};
inline constexpr Range lowcutRangeHz{20.0, 2000.0};
inline constexpr Range highcutRangeHz{500.0, 20000.0};
inline constexpr Range toneRangeDb{-18.0, 18.0};
inline constexpr Range decayRangePercent{25.0, 400.0};
inline constexpr Range sizeRangePercent{50.0, 200.0};
inline constexpr Range startRangeMs{0.0, 2000.0};
inline constexpr Range lengthRangeMs{10.0, 60000.0};
inline constexpr Range attackRangeMs{0.0, 2000.0};
inline constexpr Range smoothRangePercent{0.0, 100.0};
inline constexpr Range smoothRadiusRangeCells{4.0, 32.0};
inline constexpr Range neutralRangePercent{0.0, 100.0};

struct Shape {
    double directDb = 0.0;       ///< -60 (silence) to +12. The first 5 ms of each source.
    double earlyDb = 0.0;        ///< -60 (silence) to +12. From there to 80 ms.
    double lateDb = 0.0;         ///< -60 (silence) to +12. The rest.
    double predelayMs = 0.0;     ///< 0 (off) to 500. Delays all but the direct sound.
    double widthPercent = 100.0; ///< 0 (equal ears) to 200; 100 is neutral. Spares the direct sound.

    double lowcutHz = 20.0;     ///< 20 (off) to 2000. 12 dB an octave.
    double highcutHz = 20000.0; ///< 500 to 20000 (off). 12 dB an octave.
    double lowDb = 0.0;         ///< -18 to +18. A shelf at 250 Hz.
    double midDb = 0.0;         ///< -18 to +18. A broad bell at 1 kHz.
    double highDb = 0.0;        ///< -18 to +18. A shelf at 4 kHz.

    double decayPercent = 100.0;     ///< 25 to 400; 100 is neutral. Scales the reverberation time.
    double decayLowPercent = 100.0;  ///< 25 to 400. A further factor for the 250 Hz octave and below.
    double decayHighPercent = 100.0; ///< 25 to 400. A further factor for the 4 kHz octave and above.

    double sizePercent = 100.0; ///< 50 to 200; 100 is neutral. Stretches all but the direct sound.
    double startMs = 0.0;       ///< 0 (off) to 2000. Skips the beginning.
    double lengthMs = 60000.0;  ///< 10 to 60000 (off). Fades out and ends this long after the start.
    double attackMs = 0.0;      ///< 0 (off) to 2000. Fades in.
    bool reverse = false;       ///< The reverberation swells up to the direct sound.

    double smoothPercent = 0.0;      ///< 0 (off) to 100. Tames what sticks out of the tail.
    double smoothRadiusCells = 16.0; ///< 4 to 32. The disc's radius, in cells of the spectrogram.

    bool trim = true;      ///< Removes the silence before the earliest direct sound.
    bool clean = true;     ///< Replaces the recording's noise floor by a continued decay.
    bool normalize = true; ///< Makes the room, before the controls above, as loud as the dry signal.

    double neutralPercent = 0.0; ///< 0 (off) to 100. Evens out the room's colour, before the tone controls.

    /// Every treatment off: the room comes back bit for bit.
    [[nodiscard]] static constexpr Shape raw() noexcept {
        return {.trim = false, .clean = false, .normalize = false};
    }

    [[nodiscard]] constexpr bool untreated() const noexcept { return !trim && !clean && !normalize; }

    [[nodiscard]] constexpr bool changesDecay() const noexcept {
        return decayPercent != 100.0 || decayLowPercent != 100.0 || decayHighPercent != 100.0;
    }

    /// The most that shaping can make of a room that lasts `seconds`. The audio thread may call it.
    [[nodiscard]] double longestSecondsFor(double seconds) const noexcept;

    /// Each value brought into its range; one that is not a number becomes its default.
    [[nodiscard]] Shape clamped() const noexcept;

    bool operator==(const Shape&) const = default;
};

} // namespace auricle::acoustics
