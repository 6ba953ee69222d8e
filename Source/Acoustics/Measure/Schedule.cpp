#include "Acoustics/Measure/Schedule.h"

#include "Base/Errors.h"
#include "Base/Listed.h"
#include "Base/Text.h"
#include "Base/Units.h"

#include <tuple>

namespace auricle::acoustics::measuring {
namespace {

using enum Finding::Kind;
using Onsets = std::vector<std::size_t>;

/// Covers the loudspeakers' distances and processing delays, and is well under the steps between our gaps.
constexpr double toleranceSeconds = 0.07;

/// Less than this after a sweep is no response.
constexpr double shortestSeconds = 0.04;

/// Stands for a sweep that is not wanted, since the LFE is never measured.
constexpr Speaker skipped = Speaker::lfe;

template <typename List, typename Value>
bool has(const List& list, const Value& value) {
    return std::find(list.begin(), list.end(), value) != list.end();
}

/// Whether the recording holds a sweep that ends at `onset`. It may lack the subsonic start.
bool inside(double onset, const Timeline& timeline) {
    return onset >= 0.9 * static_cast<double>(timeline.sweepFrames) &&
           onset + shortestSeconds * timeline.sampleRate <= static_cast<double>(timeline.frames);
}

/// The next sweep's harmonics up to about the 45th fill the half of a sweep's length before its impulse.
std::size_t freeFramesAfter(std::size_t onset, const Onsets& onsets, const Timeline& timeline) {
    const auto next = std::upper_bound(onsets.begin(), onsets.end(), onset);
    return next == onsets.end()
               ? timeline.frames - onset
               : std::max(*next - onset, timeline.sweepFrames * 3 / 4) - timeline.sweepFrames / 2;
}

std::string timesOf(const Onsets& onsets, const Timeline& timeline) {
    std::string text;
    for (const std::size_t onset : onsets)
        text.append(text.empty() ? "" : ", ")
            .append(decimal((static_cast<double>(onset) - static_cast<double>(timeline.sweepFrames)) /
                            timeline.sampleRate));
    return counted(onsets.size(), "sweep") + " (at " + text + " s)";
}

/// The loudspeakers that are named, with the skipped sweeps among them.
std::vector<Speaker> playingOrder(const Wanted& wanted) {
    std::vector<Speaker> order = wanted.speakers;
    for (const std::size_t turn : wanted.skippedTurns)
        order.insert(order.begin() + static_cast<std::ptrdiff_t>(turn), skipped);
    return order;
}

std::string namesIn(const std::vector<Speaker>& order) {
    return counted(order.size(), "loudspeaker") + " (" +
           listed(order, [](Speaker speaker) { return speaker == skipped ? "X" : nameOf(speaker); }) + ")";
}

/// For a file of one sweep, which was played through one loudspeaker after another.
std::vector<Take> inOrder(const Onsets& onsets, const Timeline& timeline, std::vector<Speaker> speakers,
                          std::vector<Finding>& findings) {
    const std::string found = "it has " + timesOf(onsets, timeline);
    if (speakers.empty() && onsets.size() > 7) {
        findings.push_back({extraSweep, true, found + ", and a room has at most 7 loudspeakers"});
        return {};
    }
    if (speakers.empty())
        speakers = usualSpeakers(onsets.size());
    if (speakers.size() != onsets.size()) {
        const bool fewer = onsets.size() < speakers.size();
        findings.push_back({fewer ? missingSweep : extraSweep, true,
                            (fewer ? "a sweep is missing: " : "there is a sweep too many: ") + found +
                                " for " + namesIn(speakers)});
        return {};
    }

    std::vector<Take> takes;
    for (std::size_t turn = 0; turn < onsets.size(); ++turn) {
        const std::size_t onset = onsets[turn];
        if (speakers[turn] == skipped)
            continue;
        if (!inside(static_cast<double>(onset), timeline)) {
            findings.push_back(
                {missingSweep, true,
                 "part of a sweep is missing: " + found +
                     "; start recording before the first, and stop a few seconds after the last"});
            return {};
        }
        takes.push_back({speakers[turn], 1.0f, 0.0, onset, freeFramesAfter(onset, onsets, timeline)});
    }
    return takes;
}

/// The sequence's turns under the names that are wanted, with no onsets yet.
std::vector<Take> expectedTakes(const SweepSequence& sequence, const Wanted& wanted, double sampleRate) {
    const std::vector<Speaker> own = sequence.speakers();
    const std::vector<Speaker> named = wanted.speakers.empty() ? own : playingOrder(wanted);
    if (named.size() != own.size() && named.size() != sequence.turns.size())
        throw Error("the sweep file plays " + counted(sequence.turns.size(), "sweep") + " on " +
                    counted(own.size(), "channel") + ", which does not fit " + namesIn(named));
    std::vector<Take> takes;
    for (const SweepSequence::Turn& turn : sequence.turns) {
        const auto channel =
            static_cast<std::size_t>(std::find(own.begin(), own.end(), turn.speaker) - own.begin());
        takes.push_back({named[named.size() == own.size() ? channel : takes.size()], turn.gain,
                         static_cast<double>(turn.startFrame) * sampleRate / sequence.sampleRate});
    }
    return takes;
}

/// One guess at where the sequence lies in the recording.
struct Placing {
    std::vector<Take> heard;
    std::vector<Speaker> silent;  ///< Of the turns that should be in the recording, and are not.
    std::vector<Speaker> outside; ///< Of those that the recording starts too late for, or ends too early.
    Onsets explained;

    Placing(std::vector<Take> takes, double offset, const Onsets& onsets, const Timeline& timeline) {
        for (Take& take : takes) {
            const double due = take.playedFrame + offset;
            const auto match = std::find_if(onsets.begin(), onsets.end(), [&](std::size_t onset) {
                return std::abs(static_cast<double>(onset) - due) < toleranceSeconds * timeline.sampleRate;
            });
            if (match != onsets.end()) {
                explained.push_back(*match);
                take.onset = *match;
                take.freeFrames = freeFramesAfter(*match, onsets, timeline);
                offset = static_cast<double>(*match) - take.playedFrame;
            }
            if (!inside(take.playedFrame + offset, timeline))
                outside.push_back(take.speaker);
            else if (match == onsets.end())
                silent.push_back(take.speaker);
            else
                heard.push_back(take);
        }
    }

    [[nodiscard]] bool hears(Speaker speaker) const {
        return std::any_of(heard.begin(), heard.end(),
                           [&](const Take& take) { return take.speaker == speaker; });
    }

    /// More sweeps explained, then no loudspeaker that plays one turn and skips another, then fewer cut off.
    [[nodiscard]] auto merit() const {
        const bool steady = std::none_of(silent.begin(), silent.end(), [&](Speaker s) { return hears(s); });
        return std::tuple(explained.size(), steady, heard.size() + silent.size());
    }
};

/// Of equally good ones the latest, which is the second try if the sequence was played twice.
Placing bestPlacing(const std::vector<Take>& takes, const Onsets& onsets, const Timeline& timeline) {
    Placing best(takes, static_cast<double>(onsets.front()) - takes.front().playedFrame, onsets, timeline);
    for (const std::size_t onset : onsets)
        for (auto take = takes.rbegin(); take != takes.rend(); ++take)
            if (Placing placing(takes, static_cast<double>(onset) - take->playedFrame, onsets, timeline);
                placing.merit() >= best.merit())
                best = std::move(placing);
    return best;
}

void reportMissing(const Placing& placing, const std::vector<Speaker>& speakers,
                   std::vector<Finding>& findings) {
    for (const Speaker speaker : speakers) {
        const bool silent = has(placing.silent, speaker);
        if (!silent && !has(placing.outside, speaker))
            continue;
        const bool lost = !placing.hears(speaker);
        std::string text = lost ? "the sweep of " : "one of the sweeps of ";
        text.append(nameOf(speaker)).append(" is missing: ");
        text += silent ? "nothing was heard in its turn; check that the loudspeaker plays"
                       : "the recording starts too late or ends too early; record the whole sequence";
        findings.push_back({missingSweep, lost, std::move(text)});
    }
}

} // namespace

std::vector<Take> assign(const Onsets& onsets, const Timeline& timeline, const SweepSequence& sequence,
                         const Wanted& wanted, std::vector<Finding>& findings) {
    if (sequence.turns.size() == 1)
        return inOrder(onsets, timeline, playingOrder(wanted), findings);

    Placing placing = bestPlacing(expectedTakes(sequence, wanted, timeline.sampleRate), onsets, timeline);
    std::vector<Speaker> speakers = wanted.speakers.empty() ? sequence.speakers() : wanted.speakers;
    if (wanted.frontPairOnly && has(speakers, Speaker::frontLeft) && has(speakers, Speaker::frontRight) &&
        speakers.size() > 2)
        speakers = usualSpeakers(2);
    std::erase_if(placing.heard, [&](const Take& take) { return !has(speakers, take.speaker); });

    Onsets extra = onsets;
    std::erase_if(extra, [&](std::size_t onset) { return has(placing.explained, onset); });
    if (!extra.empty() && placing.explained.size() < sequence.turns.size()) {
        findings.push_back({wrongSweep, true,
                            "this looks like the wrong sweep file: the recording has " +
                                timesOf(onsets, timeline) + ", which are not spaced like the file's " +
                                std::to_string(sequence.turns.size()) + "; give the file that was played"});
        return {};
    }
    reportMissing(placing, speakers, findings);
    if (!extra.empty())
        findings.push_back(
            {extraSweep, false,
             "it has " + timesOf(extra, timeline) + " beyond those of the sweep file; they are left out"});
    return placing.heard;
}

} // namespace auricle::acoustics::measuring
