// From a recording of sweeps at two ears to a room, or to a filter that evens out headphones.
//
//     const Measurement measured = measureRoom({48000.0, {left, right}}, sequence, {}, cancel);
//     for (const Finding& finding : measured.findings)
//         show(finding.text);
//     if (measured.room)
//         writeRoom(*measured.room, "mine.wav");
//
// None of this belongs on the audio thread. Each function throws Cancelled if it is cancelled.
#pragma once

#include "Acoustics/Cancel.h"
#include "Acoustics/Measure/Sequence.h"

namespace auricle::acoustics {

/// It may begin at any time before the sequence, and its rate need not be the sequence's.
struct Recording {
    double sampleRate = 0.0;
    Ears ears;                           ///< Of one length.
    std::vector<std::string> warnings{}; ///< On reading its file, in words that follow the name.
};

struct MeasureOptions {
    /// Which loudspeakers were played, in order, where the sequence does not say or is mistaken. Empty: a
    /// sequence of one turn stands for as many of the usual loudspeakers as the recording has sweeps.
    std::vector<Speaker> speakers{};

    /// A drift known from another measurement with the same devices, used instead of an estimate.
    std::optional<double> driftPpm{};

    /// The length of the room, as far as the gaps allow. Absent: until well after the decay meets the noise.
    std::optional<double> seconds{};

    /// Sweeps that were played among those of `speakers` and are not wanted, counted from 0 and in order.
    std::vector<std::size_t> skippedTurns{};
};

/// Something that the user should know about the recording.
struct Finding {
    enum class Kind {
        noSweep,       ///< The recording is silent, or holds nothing like the sweep.
        wrongSweep,    ///< A sweep was played, but another one.
        missingSweep,  ///< A loudspeaker was not heard, or the recording misses part of its sweep.
        extraSweep,    ///< The recording has more sweeps than were expected.
        silentEar,     ///< One microphone picked up nothing.
        sameEars,      ///< Both channels hold one signal.
        swappedEars,   ///< Every loudspeaker is heard on the wrong side.
        wrongSide,     ///< Some are.
        clipping,      ///< The recording's peaks are cut off.
        distortion,    ///< The harmonics are strong.
        noisy,         ///< The signal-to-noise ratio is low.
        cutShort,      ///< The room still rings where its response has to end.
        unsteady,      ///< A repeated sweep differs from the first: the head moved, or samples were lost.
        notHeadphones, ///< Each ear hears both sides.
    };

    Kind kind = Kind::noSweep;
    bool fatal = false; ///< There is no result because of it.
    std::string text;   ///< What is wrong and what to do. It starts in lower case, to follow a file's name.
};

/// The figures of one loudspeaker's sweep.
struct HeardSweep {
    Speaker speaker = Speaker::centre;
    double startSeconds = 0.0; ///< In the recording.

    /// The loudest 10 ms of each ear's response over its noise floor.
    std::array<double, earCount> snrDb{};

    /// The loudest 10 ms of the harmonics that were left out, relative to the response's. Absent where
    /// they are lost in the noise.
    std::optional<double> distortionDb{};

    double itdMs = 0.0; ///< Of the direct sound; positive for a source on the left.
    double ildDb = 0.0; ///< Likewise.
};

struct Measurement {
    /// At the recording's rate. Absent if, and only if, a finding is fatal.
    std::optional<Room> room;

    std::vector<HeardSweep> sweeps; ///< In the order of playing.
    double peakDb = 0.0;            ///< Of the recording during the sweeps, relative to full scale.

    /// The drift that was corrected: positive where the recorder's clock runs faster than the player's.
    /// Absent where the recording cannot show it.
    std::optional<double> driftPpm;

    std::vector<Finding> findings;

    std::size_t onsetFrame = 0; ///< Where each loudspeaker's direct sound reaches its nearer ear in `room`.
};

/// The room is binaural for one loudspeaker, true stereo for the front pair and surround otherwise. Its
/// gain is that from the played signal to the recorded one. A bad measurement gives findings; Error is
/// thrown only for arguments that make no sense, such as samples that are not finite.
[[nodiscard]] Measurement measureRoom(const Recording& recording, const SweepSequence& sequence,
                                      const MeasureOptions& options = {}, const Cancel& cancel = {});

/// One room from recordings of different loudspeakers, at the highest of their rates and with every direct
/// sound at one frame. `seconds` is as in MeasureOptions. Absent if there are no parts, or one has no room.
/// Throws Error for a loudspeaker that is in two.
[[nodiscard]] std::optional<Room> joinMeasurements(std::span<const Measurement> parts,
                                                   std::optional<double> seconds = {});

/// Like measureRoom(), for a recording made through headphones. Only the front pair's sweeps count, or else a
/// single sweep through both drivers. `room` is the compensation filter, in Layout::stereo: writeRoom() saves
/// it for the headphone filter.
[[nodiscard]] Measurement measureHeadphones(const Recording& recording, const SweepSequence& sequence,
                                            const Cancel& cancel = {});

/// Folds such a filter, of any rate, into each of a room's responses.
[[nodiscard]] Room withHeadphoneFilter(const Room& room, const Room& filter, const Cancel& cancel = {});

} // namespace auricle::acoustics
