// Rooms that were measured from a set of directions, in a SOFA file or held in memory.
#include "Base/Errors.h"
#include "Base/Listed.h"
#include "Base/System/Path.h"
#include "Base/Text.h"
#include "Room/HeardSide.h"
#include "Room/Limits.h"
#include "Room/RoomProvider.h"
#include "Room/Sofa/EarlyMix.h"
#include "Room/Sofa/ResponseMemory.h"
#include "Room/Sofa/SofaFile.h"
#include "Room/SpeakerPlacement.h"
#include "Room/Vector3.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace auricle {
namespace {

using space::wrapped;

/// `early` continued by the rest of `whole`. The two are unrelated by then, so they cross at equal power,
/// over the last twelfth of `early`.
std::vector<float> grafted(const std::vector<float>& early, std::vector<float> complete) {
    complete.resize(std::max(complete.size(), early.size()));
    const std::size_t fadeFrames = early.size() / 12;
    for (std::size_t i = 0; i < early.size(); ++i) {
        const float own =
            std::min(static_cast<float>(early.size() - i) / static_cast<float>(fadeFrames + 1), 1.0f);
        complete[i] = std::sqrt(own) * early[i] + std::sqrt(1.0f - own) * complete[i];
    }
    return complete;
}

bool bothSilent(const Ears& ears) {
    return isSilent(ears[leftEar]) && isSilent(ears[rightEar]);
}

using Origin = MeasuredDirections::Origin;

std::string describeOrigin(const MeasuredDirections& set) {
    if (set.origin == Origin::sofa)
        return set.convention.empty() ? "SOFA" : "SOFA " + set.convention;
    return set.origin == Origin::ssrHeadAngles ? "SoundScape Renderer set of head turns"
                                               : "SoundScape Renderer set of sources";
}

/// Fetches `selection[i]` where i is asked for.
Fetch through(std::vector<std::size_t> selection, Fetch fetch) {
    return [selection = std::move(selection), fetch = std::move(fetch)](std::vector<std::size_t> indices) {
        for (std::size_t& index : indices)
            index = selection[index];
        return fetch(std::move(indices));
    };
}

class MeasuredRoom final : public RoomProvider {
public:
    /// `outline` is the set without its responses. Those on a disk are fetched through `memory`.
    MeasuredRoom(std::string name, MeasuredDirections outline, Fetch fetch, std::vector<Problem> warnings,
                 std::shared_ptr<ResponseMemory> memory = nullptr)
        : name_(std::move(name)), outline_(std::move(outline)), fetch_(std::move(fetch)),
          memory_(std::move(memory)), warnings_(std::move(warnings)),
          labelsMirrored_(cuesContradictLabels()) {}

    [[nodiscard]] bool directional() const noexcept override { return outline_.poses.size() > 1; }

    [[nodiscard]] RoomContents contents() const override {
        return despiteDamage([](const MeasuredRoom& set) { return set.storedWhole(); });
    }

    [[nodiscard]] RoomContents contentsFor(const Reading& reading) const override {
        const auto store = [&](const MeasuredRoom& set) { return set.storedFor(reading); };
        if (!memory_)
            return store(*this);
        try {
            return store(*this);
        } catch (const FileError&) {
            std::ignore = readablePoses(); // Brings all that can still be read into the memory.
            const std::optional<MeasuredDirections> held = storedFromMemory(reading);
            return held ? *held : despiteDamage(store);
        }
    }

    [[nodiscard]] RoomContents contentsInMemory(const Reading& reading) const override {
        if (std::optional<MeasuredDirections> held = memory_ ? storedFromMemory(reading) : storedFor(reading))
            return std::move(*held);
        throw FileError(name_, "these directions have not been read yet");
    }

    [[nodiscard]] LoadedRoom room(const Reading& reading) const override {
        const SpeakerPlacement placement = placementOf(reading);
        const double sign = reading.mirror ? -1.0 : 1.0;
        const std::vector<std::size_t> chosen = posesFor(reading);
        std::vector<Ears> responses = !memory_                    ? fetch_(chosen)
                                      : reading.withoutSharedTail ? memory_->fetchEarly(chosen)
                                                                  : memory_->fetchToPlay(chosen);

        std::vector<Problem> warnings = warnings_;
        if (labelsMirrored_ && reading.mirror == reading.swapEars)
            warnings.push_back({Problem::Kind::mirroredDirections,
                                "its directions contradict what its ears hear: sources labelled left arrive "
                                "from the right; turn on mirror"});
        std::vector<Source> sources;
        Neighbours neighbours;
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            Direction found = outline_.poses[chosen[i]].direction;
            if (bothSilent(responses[i]))
                throw FileError(name_, "the response at " + decimal(sign * found.azimuthDegrees) +
                                           " degrees is silent; choose another direction or another room");
            if (directional() && placement.yawDegrees != 0.0)
                found = turn(responses[i], chosen[i], sign * placement.speakers[i].azimuthDegrees,
                             sign * placement.yawDegrees, neighbours);
            found.azimuthDegrees *= sign;
            const double wanted = wrapped(placement.speakers[i].azimuthDegrees - placement.yawDegrees);
            if (directional() && std::abs(wrapped(found.azimuthDegrees - wanted)) > 15.0)
                warnings.push_back({Problem::Kind::missingDirection,
                                    "nothing was measured near " + decimal(wanted) + " degrees; " +
                                        decimal(found.azimuthDegrees) + " stands in"});
            sources.push_back({placement.speakers[i].speaker, found, std::move(responses[i])});
        }
        std::string description = describeOrigin(outline_) + " with " +
                                  counted(outline_.poses.size(), "direction") + ": " +
                                  describeDirections(sources);
        LoadedRoom loaded{{outline_.sampleRate, placement.layout, std::move(sources)},
                          std::move(description)};
        if (outline_.origin == Origin::ssrHeadAngles)
            loaded.howToOverride = "turn on mirror and set azimuth to correct its directions, or use --raw "
                                   "to read them as sources";
        for (const Problem& warning : warnings)
            loaded.warn(warning);
        return loaded;
    }

private:
    /// The early sound of the poses that a turn has asked for. Nothing for one that is damaged or silent.
    using Neighbours = std::map<std::size_t, std::optional<Ears>>;

    /// `ears` are those of the `nearest` pose. Gives them the early sound of the very direction, and
    /// returns that direction.
    Direction turn(Ears& ears, std::size_t nearest, double azimuthDegrees, double yawDegrees,
                   Neighbours& neighbours) const {
        const auto usable = [&](std::size_t pose) {
            if (!neighbours.contains(pose))
                neighbours[pose] = earlySoundOf(pose);
            return neighbours[pose].has_value();
        };
        const Ring ring(outline_.poses);
        const Ring::Between between = ring.turned(azimuthDegrees, yawDegrees, usable);
        const std::optional<Ears>& from = neighbours[between.from];
        const std::optional<Ears>& to = neighbours[between.to];
        if (!from || !to || (between.from == nearest && between.to == nearest))
            return outline_.poses[nearest].direction;
        ears = withEarlyMix(std::move(ears), *from, *to, between, outline_.sampleRate);
        return ring.directionOf(between);
    }

    [[nodiscard]] std::optional<Ears> earlySoundOf(std::size_t pose) const {
        try {
            Ears ears = std::move((memory_ ? memory_->fetchEarly({pose}) : fetch_({pose})).front());
            return bothSilent(ears) ? std::nullopt : std::optional(std::move(ears));
        } catch (const FileError&) {
            return std::nullopt;
        }
    }

    /// Stores this set or, if some of its directions cannot be read, the set of the others.
    [[nodiscard]] MeasuredDirections
    despiteDamage(const std::function<MeasuredDirections(const MeasuredRoom&)>& store) const {
        try {
            return store(*this);
        } catch (const FileError&) {
            const std::vector<std::size_t> readable = readablePoses();
            if (readable.empty() || readable.size() == outline_.poses.size())
                throw;
            return store(subset(readable, fetch_));
        }
    }

    [[nodiscard]] std::vector<std::size_t> readablePoses() const {
        std::vector<std::size_t> readable;
        for (std::size_t pose = 0; pose < outline_.poses.size(); ++pose)
            try {
                fetch_({pose});
                readable.push_back(pose);
            } catch (const FileError&) {
                continue;
            }
        return readable;
    }

    /// Nothing unless the directions of `reading` are held whole.
    [[nodiscard]] std::optional<MeasuredDirections> storedFromMemory(const Reading& reading) const {
        const std::map<std::size_t, ResponseMemory::Held> held = memory_->held();
        for (const std::size_t pose : posesFor(reading))
            if (!held.contains(pose) || !held.at(pose).whole)
                return std::nullopt;
        std::vector<std::size_t> poses;
        poses.reserve(held.size());
        for (const auto& entry : held)
            poses.push_back(entry.first);
        const MeasuredRoom set = subset(poses, [&held](const std::vector<std::size_t>& wanted) {
            std::vector<Ears> responses(wanted.size());
            std::ranges::transform(wanted, responses.begin(),
                                   [&](std::size_t pose) { return held.at(pose).ears; });
            return responses;
        });
        const bool allWhole = std::ranges::all_of(held, [](const auto& entry) { return entry.second.whole; });
        return allWhole ? set.storedWhole() : set.storedWithSharedTails(reading);
    }

    [[nodiscard]] MeasuredRoom subset(std::vector<std::size_t> kept, Fetch fetch) const {
        // A lone direction is kept twice, as a set of one would be read as a binaural room.
        if (directional() && kept.size() == 1)
            kept.push_back(kept.front());
        MeasuredDirections outline = outline_;
        outline.poses.clear();
        for (const std::size_t pose : kept)
            outline.poses.push_back(outline_.poses[pose]);
        return {name_, std::move(outline), through(std::move(kept), std::move(fetch)), warnings_};
    }

    [[nodiscard]] MeasuredDirections storedWhole() const {
        std::vector<std::size_t> all(outline_.poses.size());
        std::iota(all.begin(), all.end(), 0);
        MeasuredDirections whole = outline_;
        whole.responses = fetch_(all);
        return whole;
    }

    [[nodiscard]] MeasuredDirections storedFor(const Reading& reading) const {
        const std::size_t frames = fetch_({posesFor(reading).front()}).front()[leftEar].size();
        return outline_.poses.size() * earCount * frames <= mostSamplesKeptWhole
                   ? storedWhole()
                   : storedWithSharedTails(reading);
    }

    [[nodiscard]] MeasuredDirections storedWithSharedTails(const Reading& reading) const {
        const std::vector<std::size_t> used = posesFor(reading);
        const std::size_t onset = latestOnsetOf(fetch_(used));
        MeasuredDirections kept = outline_;
        for (std::size_t pose = 0; pose < outline_.poses.size(); ++pose) {
            const auto distance = [&](std::size_t other) {
                return other == pose ? -1.0
                                     : std::abs(wrapped(outline_.poses[other].direction.azimuthDegrees -
                                                        outline_.poses[pose].direction.azimuthDegrees));
            };
            const std::size_t donor =
                *std::min_element(used.begin(), used.end(),
                                  [&](std::size_t a, std::size_t b) { return distance(a) < distance(b); });
            Ears ears = std::move(fetch_({pose}).front());
            kept.responses.push_back(donor == pose ? std::move(ears)
                                                   : earlyPartOf(ears, onset, outline_.sampleRate));
            kept.tailFrom.push_back(donor);
        }
        return kept;
    }

    [[nodiscard]] SpeakerPlacement placementOf(const Reading& reading) const {
        return directional() ? placementFor(reading) : SpeakerPlacement{Layout::binaural, {PlacedSpeaker{}}};
    }

    [[nodiscard]] std::vector<std::size_t> posesFor(const Reading& reading) const {
        const SpeakerPlacement placement = placementOf(reading);
        const double sign = reading.mirror ? -1.0 : 1.0;
        const Ring ring(outline_.poses);
        std::vector<std::size_t> chosen;
        chosen.reserve(placement.speakers.size());
        for (const PlacedSpeaker& placed : placement.speakers)
            chosen.push_back(ring.nearest(sign * placed.azimuthDegrees, sign * placement.yawDegrees));
        return chosen;
    }

    template <typename Cost>
    [[nodiscard]] std::size_t least(Cost cost) const {
        const auto best = std::min_element(outline_.poses.begin(), outline_.poses.end(),
                                           [&](const Pose& a, const Pose& b) { return cost(a) < cost(b); });
        return static_cast<std::size_t>(best - outline_.poses.begin());
    }

    [[nodiscard]] bool cuesContradictLabels() const {
        const auto leftness = [](const Pose& pose) { return space::towards(pose.direction).y; };
        std::vector<std::size_t> probes{least(leftness),
                                        least([&](const Pose& pose) { return -leftness(pose); })};
        std::erase_if(probes, [&](std::size_t i) { return std::abs(leftness(outline_.poses[i])) < 0.3; });
        if (probes.empty())
            return false;

        try {
            const std::vector<Ears> responses = fetch_(probes);
            int agreement = 0;
            for (std::size_t i = 0; i < probes.size(); ++i)
                agreement += heardSide(responses[i], outline_.sampleRate) *
                             (leftness(outline_.poses[probes[i]]) > 0.0 ? 1 : -1);
            return agreement < 0;
        } catch (const FileError&) {
            return false; // Damage is reported when that direction is asked for.
        }
    }

    std::string name_;
    MeasuredDirections outline_;
    Fetch fetch_;
    std::shared_ptr<ResponseMemory> memory_;
    std::vector<Problem> warnings_;
    bool labelsMirrored_;
};

} // namespace

SharedProvider openSofa(const std::filesystem::path& path) {
    const auto file = std::make_shared<const sofa::File>(path);
    const std::vector<sofa::Place>& places = file->places();
    std::vector<std::size_t> ring = sofa::horizontalRing(places);
    std::vector<Pose> poses;
    poses.reserve(ring.size());
    for (const std::size_t index : ring)
        poses.push_back(places[index].pose);

    std::vector<Problem> warnings;
    if (!file->unsetVariables().empty())
        warnings.push_back(
            {Problem::Kind::missingGeometry, "it gives no numbers for " + listed(file->unsetVariables()) +
                                                 "; SOFA's defaults stand in, so check the directions"});
    if (!std::all_of(places.begin(), places.end(),
                     [](const sofa::Place& place) { return place.atFirstSeat; }))
        warnings.push_back({Problem::Kind::unusedMeasurements,
                            "it was measured at several listener positions; the first is used"});
    else if (ring.size() == 1 && places.size() > 1)
        warnings.push_back(
            {Problem::Kind::unusedMeasurements, "its " + counted(places.size(), "measurement") +
                                                    " offer only one horizontal direction; number " +
                                                    std::to_string(ring[0] + 1) + " is used"});

    const auto memory = std::make_shared<ResponseMemory>(
        through(std::move(ring),
                [file](const std::vector<std::size_t>& indices) { return file->read(indices); }),
        poses.size(), file->sampleRate());
    Fetch fetch = [memory](const std::vector<std::size_t>& indices) { return memory->fetch(indices); };
    MeasuredDirections outline{file->sampleRate(), std::move(poses), {}};
    outline.convention = file->convention();
    return std::make_shared<MeasuredRoom>(utf8Of(path), std::move(outline), std::move(fetch),
                                          std::move(warnings), memory);
}

SharedProvider provide(const std::string& name, MeasuredDirections measured, std::vector<Problem> warnings) {
    const auto isAngle = [](double degrees) { return std::abs(degrees) <= 360.0; };
    const auto isPose = [&](const Pose& pose) {
        return isAngle(pose.direction.azimuthDegrees) && isAngle(pose.direction.elevationDegrees) &&
               isAngle(pose.yawDegrees);
    };
    if (measured.poses.empty() || measured.poses.size() != measured.responses.size() ||
        !std::all_of(measured.poses.begin(), measured.poses.end(), isPose) ||
        (!measured.tailFrom.empty() && measured.tailFrom.size() != measured.poses.size()) ||
        std::any_of(measured.tailFrom.begin(), measured.tailFrom.end(),
                    [&](std::size_t pose) { return pose >= measured.poses.size(); }))
        throw FileError(name, "its stored directions are damaged; open the file again");
    for (const Ears& ears : measured.responses)
        for (const auto& ear : ears) {
            checkSize(name, measured.sampleRate, ear.size(), earCount);
            checkSamples(name, ear);
        }

    auto fetch = [all = std::exchange(measured.responses, {}),
                  tailFrom = std::exchange(measured.tailFrom, {})](const std::vector<std::size_t>& indices) {
        std::vector<Ears> responses;
        responses.reserve(indices.size());
        for (const std::size_t index : indices) {
            Ears& ears = responses.emplace_back(all[index]);
            if (!tailFrom.empty() && tailFrom[index] != index)
                for (std::size_t ear = 0; ear < earCount; ++ear)
                    ears[ear] = grafted(ears[ear], all[tailFrom[index]][ear]);
        }
        return responses;
    };
    return std::make_shared<MeasuredRoom>(name, std::move(measured), std::move(fetch), std::move(warnings));
}

} // namespace auricle
