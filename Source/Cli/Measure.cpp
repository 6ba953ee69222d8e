// `auricle measure`.
#include "Acoustics/Measure/Files.h"
#include "Acoustics/Measure/RecordingNames.h"
#include "Base/Errors.h"
#include "Base/Listed.h"
#include "Base/Samples.h"
#include "Base/System/Pipe.h"
#include "Base/System/Signals.h"
#include "Base/Text.h"
#include "Base/Units.h"
#include "Cli/Commands.h"
#include "Cli/Messages.h"
#include "Cli/Overwriting.h"
#include "Room/RoomWriter.h"

#include <cmath>
#include <cstdio>
#include <map>

namespace auricle::cli {
namespace {

using namespace acoustics;
namespace fs = std::filesystem;

void printFigures(const std::string& file, const Measurement& measured) {
    if (measured.sweeps.empty())
        return;
    std::printf("%s: peak %.1f dBFS, clock drift ", file.c_str(), measured.peakDb);
    if (!measured.driftPpm)
        std::printf("not measured\n");
    else
        std::printf("%+.1f ppm%s\n", *measured.driftPpm, *measured.driftPpm == 0.0 ? "" : " (corrected)");

    std::printf("  SWEEP      AT  SNR LEFT  SNR RIGHT  HARMONICS       ITD       ILD\n");
    for (const HeardSweep& sweep : measured.sweeps) {
        const std::string harmonics =
            sweep.distortionDb ? decimal(std::round(*sweep.distortionDb)) + " dB" : "-";
        std::printf("  %-3s %7.2f s %6.0f dB %7.0f dB %10s %+6.2f ms %+6.1f dB\n",
                    std::string(nameOf(sweep.speaker)).c_str(), sweep.startSeconds, sweep.snrDb[leftEar],
                    sweep.snrDb[rightEar], harmonics.c_str(), sweep.itdMs, sweep.ildDb);
    }
    std::fflush(stdout);
}

/// Prints the figures and the findings. `named` is whether the file's name gave the loudspeakers.
void report(const std::string& file, const Measurement& measured, const MeasuringOptions& options,
            bool named = false) {
    printFigures(file, measured);
    for (const Finding& finding : measured.findings) {
        std::string line = (finding.fatal ? "" : "warning: ") + file + ": " + finding.text;
        if (finding.kind == Finding::Kind::swappedEars)
            line += ". If it is the microphones, use --ears " + std::to_string(options.ears[rightEar]) + "," +
                    std::to_string(options.ears[leftEar]);
        if (named && finding.fatal &&
            (finding.kind == Finding::Kind::extraSweep || finding.kind == Finding::Kind::missingSweep))
            line += ". The file's name gave the loudspeakers; if it is wrong, rename it or use --speakers";
        say(line);
    }
}

bool isFolder(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

/// Such as the sweep that Impulcifer keeps beside its recordings. Empty if no folder that was given has it.
std::string fileInFolders(const MeasuringOptions& options, const std::string& name) {
    for (const std::string& given : options.recordings)
        if (std::error_code ignored; fs::is_regular_file(fs::path(given) / name, ignored))
            return utf8Of(fs::path(given) / name);
    return {};
}

/// With each folder replaced by its recordings, and the sweep found.
MeasuringOptions resolved(const MeasuringOptions& given) {
    MeasuringOptions options = given;
    options.recordings.clear();
    for (const std::string& path : given.recordings)
        for (const fs::path& file : isFolder(path) ? recordingsIn(path) : std::vector<fs::path>{path})
            options.recordings.push_back(utf8Of(file));
    if (options.sweep.empty())
        options.sweep = fileInFolders(given, "test.wav");
    return options;
}

void checkOptions(const MeasuringOptions& options, const std::string& unusedHeadphones) {
    if (options.recordings.empty() && options.headphones.empty())
        throw Error("give a recording of loudspeakers, one of headphones with --headphones, or both");
    if (options.sweep.empty())
        throw Error("give the file that was played, with --sweep");
    if (options.ears[leftEar] == options.ears[rightEar])
        throw Error("--ears needs two different channels");
    if (options.recordings.size() > 1 && !options.speakers.empty())
        throw Error("--speakers is for one recording; name each of several after its loudspeakers, such as "
                    "SR,BR.wav");
    if (isStandardStream(options.out))
        throw Error("measure prints its figures on standard output; give --out a file");
    if (overwrites(options.out, options.recordings) ||
        overwrites(options.out, {options.sweep, options.headphones, unusedHeadphones}))
        throw FileError(options.out, "this is one of the inputs; save the result under another name");
}

/// A recording, and the loudspeakers in it if its name gives them.
struct RoomRecording {
    std::string file;
    std::optional<NamedTurns> turns;
};

/// Refuses a loudspeaker that is there twice, before any time is spent on measuring.
std::vector<RoomRecording> roomRecordings(const MeasuringOptions& options) {
    std::vector<RoomRecording> recordings;
    std::map<Speaker, std::string> files;
    for (const std::string& file : options.recordings) {
        const std::optional<NamedTurns> turns = options.speakers.empty() ? turnsNamedBy(file) : std::nullopt;
        if (!turns && options.recordings.size() > 1)
            throw FileError(file, "each of several recordings must be named after its loudspeakers, in the "
                                  "order of playing, such as SR,BR.wav");
        const NamedTurns named = turns.value_or(NamedTurns{});
        for (const Speaker speaker : named.speakers)
            if (const auto [first, fresh] = files.emplace(speaker, file); !fresh)
                throw FileError(file, std::string(nameOf(speaker)) + " is in " + first->second +
                                          " already; write X in a name for the sweep to leave out");
        if (!named.unplaced.empty())
            say("warning: " + file + ": a room has no place for " + listed(named.unplaced) + "; left out");
        if (!turns || !named.speakers.empty())
            recordings.push_back({file, turns});
    }
    if (recordings.empty() && !options.recordings.empty())
        throw FileError(options.recordings.front(), "none of its loudspeakers can be measured");
    return recordings;
}

Recording read(const std::string& file, const MeasuringOptions& options) {
    Recording recording = readRecording(file, {options.ears[leftEar] - 1, options.ears[rightEar] - 1});
    for (const std::string& warning : recording.warnings)
        say(std::string("warning: ").append(file).append(": ").append(warning));
    return recording;
}

/// The mean gain of its loudspeakers to both ears, in terms that do not depend on the rate.
double levelDbOf(const Room& room) {
    double energy = 0.0;
    for (const Source& source : room.sources())
        energy += energyOf(source.ears[leftEar]) + energyOf(source.ears[rightEar]);
    return powerToDb(energy * room.sampleRate() / static_cast<double>(room.sources().size()));
}

/// Loudspeakers that are set up to play together differ by a few decibels.
void compareLevels(const std::multimap<double, std::string>& filesByLevelDb) {
    constexpr double mostUnderDb = 10.0;
    for (const auto& [levelDb, file] : filesByLevelDb)
        if (const auto& [loudestDb, loudest] = *filesByLevelDb.rbegin(); loudestDb - levelDb > mostUnderDb)
            say(std::string("warning: ").append(file).append(": it is ") + fixed(loudestDb - levelDb, 0) +
                " dB quieter than " + loudest +
                "; keep the volume and the recorder's gain the same for all recordings");
}

/// Every recording is reported on even if one is bad, so that one more visit to the room is enough.
std::optional<Room> measureSpeakers(const SweepSequence& sequence, const MeasuringOptions& options) {
    std::vector<Measurement> parts;
    std::multimap<double, std::string> filesByLevelDb;
    for (const auto& [file, turns] : roomRecordings(options)) {
        MeasureOptions settings{{}, options.driftPpm, options.seconds};
        if (turns) {
            settings.speakers = turns->speakers;
            settings.skippedTurns = turns->skippedTurns;
        } else if (!options.speakers.empty()) {
            settings.speakers = parseSpeakers(options.speakers);
        }
        parts.push_back(
            measureRoom(read(file, options), turns ? sequenceFor(*turns, sequence) : sequence, settings));
        report(file, parts.back(), options, turns.has_value());
        if (const std::optional<Room>& room = parts.back().room)
            filesByLevelDb.emplace(levelDbOf(*room), file);
    }
    compareLevels(filesByLevelDb);
    return joinMeasurements(parts, options.seconds);
}

int measureFiles(const MeasuringOptions& options, const std::string& unusedHeadphones) {
    checkOptions(options, unusedHeadphones);
    if (!unusedHeadphones.empty())
        say("note: " + unusedHeadphones + " is not used; give it with --headphones to fold it into the room");
    const SweepSequence sequence = readSequence(options.sweep);

    const std::optional<Room> room = measureSpeakers(sequence, options);
    std::optional<Room> filter;
    if (!options.headphones.empty()) {
        const Measurement measured = measureHeadphones(read(options.headphones, options), sequence);
        report(options.headphones, measured, options);
        filter = measured.room;
    }
    const bool failed = (!options.recordings.empty() && !room) || (!options.headphones.empty() && !filter);
    const std::optional<Room> result = room && filter ? withHeadphoneFilter(*room, *filter)
                                       : room         ? room
                                                      : filter;
    if (failed || !result)
        return 1;

    const DeferInterrupt finishWriting;
    writeRoom(*result, options.out);
    const std::string what = room ? std::string(nameOf(room->layout())) + " room" : "headphone filter";
    std::printf("%s: %s%s, %.2f s at %s Hz\n", options.out.c_str(), what.c_str(),
                room && filter ? " with the headphone filter folded in" : "", result->seconds(),
                decimal(result->sampleRate()).c_str());
    return 0;
}

} // namespace

int measure(const MeasuringOptions& options) {
    return measureFiles(resolved(options),
                        options.headphones.empty() ? fileInFolders(options, "headphones.wav") : "");
}

} // namespace auricle::cli
