#include "Acoustics/Measure/Measure.h"

#include "Acoustics/Measure/Compensation.h"
#include "Acoustics/Measure/Deconvolution.h"
#include "Acoustics/Measure/Diagnoses.h"
#include "Acoustics/Measure/Schedule.h"
#include "Acoustics/Metrics.h"
#include "Acoustics/Shaping/WithEars.h"
#include "Base/Errors.h"
#include "Base/Text.h"
#include "Base/Units.h"
#include "Room/Limits.h"
#include "Room/Resample.h"

namespace auricle::acoustics {
namespace {

using namespace measuring;
using enum Finding::Kind;

/// Crystals are good to 100 ppm each, so more than this is likelier a gap in the recording.
constexpr double mostDriftPpm = 300.0;

/// Under this, player and recorder share a clock.
constexpr double leastDriftPpm = 0.02;

/// Headphones have rung out by then, and what follows is the room around them.
constexpr double headphoneSeconds = 0.1;

void checkArguments(const Recording& recording, const SweepSequence& sequence,
                    const MeasureOptions& options) {
    for (const double rate : {recording.sampleRate, sequence.sampleRate})
        if (std::isnan(rate) || rate < lowestRoomRate || rate > highestRoomRate)
            throw Error("cannot measure at a sample rate of " + decimal(rate) + " Hz");
    if (recording.ears[leftEar].size() != recording.ears[rightEar].size())
        throw Error("the recording's ears differ in length");
    for (const auto& ear : recording.ears)
        checkSamples("the recording", ear);
    checkSamples("the sweep", sequence.sweep);
    if (sequence.turns.empty() || sequence.sweep.size() < framesIn(0.5, sequence.sampleRate) ||
        isSilent(sequence.sweep))
        throw Error("the sequence has no sweep of at least 0.5 s");
    for (const SweepSequence::Turn& turn : sequence.turns)
        if (!std::isnormal(turn.gain))
            throw Error("a turn of the sequence has no gain");
    checkSpeakers(options.speakers.empty() ? sequence.speakers() : options.speakers);
    for (std::size_t i = 0; i < options.skippedTurns.size(); ++i)
        if (options.speakers.empty() || options.skippedTurns[i] > options.speakers.size() + i)
            throw Error("a skipped sweep lies beyond the loudspeakers that are named");
    if (const double ppm = options.driftPpm.value_or(0.0); std::isnan(ppm) || std::abs(ppm) > 1000.0)
        throw Error("the clock drift must be between -1000 and 1000 ppm");
    if (const double seconds = options.seconds.value_or(1.0);
        std::isnan(seconds) || seconds < 0.01 || seconds > longestRoomSeconds)
        throw Error("the room's length must be between 0.01 and " + decimal(longestRoomSeconds) + " s");
}

bool failed(const Measurement& result) {
    return std::any_of(result.findings.begin(), result.findings.end(),
                       [](const Finding& finding) { return finding.fatal; });
}

/// Drift stretches both playings of a loudspeaker alike, so their responses differ only by a delay: the
/// time that one clock gained on the other in between.
std::optional<double> driftBetween(const Take& first, const Take& again, const Deconvolved& deconvolved,
                                   double sampleRate, Findings& findings) {
    const std::size_t before = framesIn(0.01, sampleRate);
    const std::size_t after = std::min({framesIn(0.05, sampleRate), first.freeFrames, again.freeFrames});
    const Ears a = deconvolved.cut(first.onset, before, after);
    const Ears b = deconvolved.cut(again.onset, before, after);
    std::vector<double> lags;
    for (std::size_t ear = 0; ear < earCount; ++ear) {
        // Through headphones, the far ear hears only a trace.
        if (energyOf(a[ear]) < 0.01 * energyOf(a[1 - ear]))
            continue;
        if (const Lag lag = lagBetween(a[ear], b[ear], sampleRate); lag.likeness > 0.6)
            lags.push_back(lag.frames);
    }

    const std::string sweeps = "the two sweeps of " + std::string(nameOf(first.speaker));
    if (lags.empty()) {
        findings.push_back(
            {unsteady, false, sweeps + " differ too much to show the clock drift; keep still"});
        return {};
    }
    if (const double turnMs = 1000.0 * std::abs(lags.front() - lags.back()) / sampleRate; turnMs > 0.04)
        findings.push_back({unsteady, false,
                            "the head turned between " + sweeps + ": the interaural delay changed by " +
                                decimal(turnMs) + " ms; keep still until the last sweep is over"});

    // A turn of the head delays one ear as much as it advances the other.
    const double heard = static_cast<double>(again.onset - first.onset) + 0.5 * (lags.front() + lags.back());
    const double played = again.playedFrame - first.playedFrame;
    const double ppm = 1e6 * (heard / played - 1.0);
    if (std::abs(ppm) <= mostDriftPpm)
        return std::abs(ppm) < leastDriftPpm ? 0.0 : ppm;
    findings.push_back({unsteady, false,
                        sweeps + " are " + decimal(1000.0 * std::abs(heard - played) / sampleRate) +
                            " ms out of step, which is too much for clock drift; the player or the recorder "
                            "may have dropped samples"});
    return {};
}

/// From the first loudspeaker that was heard twice.
std::optional<double> driftOf(const std::vector<Take>& takes, const Deconvolved& deconvolved,
                              double sampleRate, Findings& findings) {
    for (const Take& first : takes)
        for (auto again = takes.rbegin(); &*again != &first; ++again)
            if (again->speaker == first.speaker)
                return driftBetween(first, *again, deconvolved, sampleRate, findings);
    return {};
}

/// Repeats are not averaged in: a head that moved by a few millimetres would cost the treble.
std::vector<Take> firstOfEach(const std::vector<Take>& takes) {
    std::vector<Take> firsts;
    for (const Take& take : takes)
        if (std::none_of(firsts.begin(), firsts.end(),
                         [&](const Take& had) { return had.speaker == take.speaker; }))
            firsts.push_back(take);
    return firsts;
}

HeardSweep figuresOf(const Take& take, const Decay& decay, const Deconvolved& deconvolved, double sampleRate,
                     const Cancel& cancel) {
    const Ears direct = deconvolved.cut(take.onset, framesIn(0.002, sampleRate), framesIn(0.005, sampleRate));
    const Figure itdMs = analyse(Source{take.speaker, {}, direct}, sampleRate, cancel).itdMs;
    return {take.speaker,
            (static_cast<double>(take.onset) - static_cast<double>(deconvolved.sweepFrames())) / sampleRate,
            decay.snrDb,
            decay.distortionDb,
            itdMs.value.value_or(0.0),
            powerToDb(energyOf(direct[leftEar])) - powerToDb(energyOf(direct[rightEar]))};
}

/// A lone source is the centre, wherever its loudspeaker stood.
Room roomWith(std::vector<Source> sources, double sampleRate) {
    if (sources.size() == 1)
        sources.front().speaker = Speaker::centre;
    std::sort(sources.begin(), sources.end(),
              [](const Source& a, const Source& b) { return a.speaker < b.speaker; });
    const bool pair = sources.size() == 2 && sources.back().speaker == Speaker::frontRight;
    return {sampleRate,
            sources.size() == 1 ? Layout::binaural
            : pair              ? Layout::trueStereo
                                : Layout::surround,
            std::move(sources)};
}

std::size_t mostFramesAt(double sampleRate) {
    return std::min<std::size_t>(framesIn(longestRoomSeconds, sampleRate), mostRoomSamples / 14);
}

/// Every source has its onset at the frame `lead`, and both of its ears are cut alike.
Room roomOf(const std::vector<Take>& takes, const std::vector<Decay>& decays, const Deconvolved& deconvolved,
            std::size_t lead, double sampleRate, std::optional<double> seconds) {
    std::size_t decayFrames = 0;
    for (const Decay& decay : decays)
        decayFrames = std::max(decayFrames, decay.frames);
    // Some of the noise floor stays, for analysis to find it and for the tail to be continued from.
    const std::size_t natural = lead + decayFrames + decayFrames / 2 + framesIn(0.1, sampleRate);
    const std::size_t frames =
        std::clamp(seconds ? framesIn(*seconds, sampleRate) : natural, lead + 1, mostFramesAt(sampleRate));

    std::vector<Source> sources;
    for (const Take& take : takes) {
        Ears ears = deconvolved.response(take.onset, lead, std::min(frames - lead, take.freeFrames));
        for (auto& ear : ears)
            for (float& sample : ear)
                sample /= take.gain;
        sources.push_back({take.speaker, {}, std::move(ears)});
    }
    return roomWith(std::move(sources), sampleRate);
}

Finding nothingFound(const Recording& recording) {
    if (isSilent(recording.ears[leftEar]) && isSilent(recording.ears[rightEar]))
        return {noSweep, true, "it is silent; check the microphones and the recorder's input"};
    return {
        noSweep, true,
        "no sweep was found in it; either this is the wrong sweep file, or the sweep was too quiet, or the "
        "recording ended before the sweep did"};
}

Measurement measure(const Recording& recording, const SweepSequence& sequence, const MeasureOptions& options,
                    bool headphones, const Cancel& cancel) {
    checkArguments(recording, sequence, options);
    const double rate = recording.sampleRate;
    Measurement result;
    result.driftPpm = options.driftPpm;
    Deconvolved deconvolved(recording, sequence, options.driftPpm.value_or(0.0), cancel);
    const Timeline timeline{rate, recording.ears[leftEar].size(), deconvolved.sweepFrames()};
    const std::vector<std::size_t> onsets = deconvolved.onsets(cancel);
    if (onsets.empty()) {
        result.peakDb = checkLevel(recording, 0, timeline.frames, result.findings);
        result.findings.push_back(nothingFound(recording));
        return result;
    }
    result.peakDb =
        checkLevel(recording, onsets.front() - std::min(onsets.front(), timeline.sweepFrames),
                   std::min(onsets.back() + framesIn(0.1, rate), timeline.frames), result.findings);

    // The wrong sweep smears every impulse, where an odd loudspeaker smears only its own.
    checkSmear(std::min(deconvolved.smearSeconds(onsets.front(), cancel),
                        deconvolved.smearSeconds(onsets[onsets.size() / 2], cancel)),
               result.findings);
    if (failed(result))
        return result;
    std::vector<Take> takes = assign(onsets, timeline, sequence,
                                     {options.speakers, headphones, options.skippedTurns}, result.findings);

    if (!options.driftPpm && !failed(result)) {
        result.driftPpm = driftOf(takes, deconvolved, rate, result.findings);
        if (const double ppm = result.driftPpm.value_or(0.0); ppm != 0.0) {
            deconvolved = Deconvolved(recording, sequence, ppm, cancel);
            for (Take& take : takes)
                take.onset = deconvolved.onsetNear(take.onset);
        }
    }

    takes = firstOfEach(takes);
    std::vector<Decay> decays;
    for (const Take& take : takes) {
        decays.push_back(deconvolved.decay(take.onset, take.freeFrames, cancel));
        result.sweeps.push_back(figuresOf(take, decays.back(), deconvolved, rate, cancel));
    }
    // With a side of the headphones missing, the ear that it would have reached is not at fault.
    if (!headphones || !failed(result))
        checkEars(recording, decays, result.findings);
    if (!failed(result)) {
        checkBalance(result.sweeps, decays, result.findings);
        checkQuality(result.sweeps, decays, result.findings);
        checkSides(result.sweeps, headphones, result.findings);
    }
    if (failed(result))
        return result;
    for (const Take& take : takes)
        result.onsetFrame = std::max(result.onsetFrame, deconvolved.leadFrames(take.onset));
    result.room = roomOf(takes, decays, deconvolved, result.onsetFrame, rate, options.seconds);
    return result;
}

} // namespace

Measurement measureRoom(const Recording& recording, const SweepSequence& sequence,
                        const MeasureOptions& options, const Cancel& cancel) {
    return measure(recording, sequence, options, false, cancel);
}

std::optional<Room> joinMeasurements(std::span<const Measurement> parts, std::optional<double> seconds) {
    std::vector<Room> rooms;
    std::vector<Speaker> speakers;
    double rate = 0.0;
    double onsetSeconds = 0.0;
    for (const Measurement& part : parts) {
        if (!part.room)
            return {};
        rooms.push_back(*part.room);
        rate = std::max(rate, part.room->sampleRate());
        onsetSeconds = std::max(onsetSeconds, static_cast<double>(part.onsetFrame) / part.room->sampleRate());
        for (const HeardSweep& sweep : part.sweeps)
            speakers.push_back(sweep.speaker);
    }
    if (parts.size() <= 1)
        return parts.empty() ? std::nullopt : parts.front().room;
    checkSpeakers(speakers);

    const std::size_t onset = framesIn(onsetSeconds, rate);
    const std::size_t most =
        std::clamp(framesIn(seconds.value_or(longestRoomSeconds), rate), onset + 1, mostFramesAt(rate));
    std::vector<Source> sources;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::size_t delay =
            onset - framesIn(static_cast<double>(parts[i].onsetFrame) / rooms[i].sampleRate(), rate);
        const Room room = resample(rooms[i], rate);
        for (Source source : room.sources()) {
            if (parts[i].sweeps.size() == 1)
                source.speaker = parts[i].sweeps.front().speaker;
            for (auto& ear : source.ears) {
                ear.insert(ear.begin(), delay, 0.0f);
                ear.resize(std::min(ear.size(), most));
            }
            sources.push_back(std::move(source));
        }
    }
    return roomWith(std::move(sources), rate);
}

Measurement measureHeadphones(const Recording& recording, const SweepSequence& sequence,
                              const Cancel& cancel) {
    Measurement result = measure(recording, sequence, {.seconds = headphoneSeconds}, true, cancel);
    if (!result.room)
        return result;
    if (result.room->layout() == Layout::surround) {
        result.findings.push_back(
            {notHeadphones, true,
             "it has " + counted(result.sweeps.size(), "sweep") +
                 ", where headphones need one for the left side and then one for the right"});
        result.room.reset();
        return result;
    }
    const std::vector<Source>& sides = result.room->sources();
    result.room =
        compensationFor({sides.front().ears[leftEar], sides.back().ears[rightEar]}, recording.sampleRate);
    return result;
}

Room withHeadphoneFilter(const Room& room, const Room& filter, const Cancel& cancel) {
    const Ears taps = resample(filter, room.sampleRate()).sources().front().ears;
    return withEars(room, [&](const Source& source, std::size_t) {
        cancel.check();
        return Ears{convolve(source.ears[leftEar], taps[leftEar]),
                    convolve(source.ears[rightEar], taps[rightEar])};
    });
}

} // namespace auricle::acoustics
