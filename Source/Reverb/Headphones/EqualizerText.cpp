// How an Equalizer reads its text: the commands, the files that they name, and the limits.
#include "Reverb/Headphones/Equalizer.h"

#include "Base/Errors.h"
#include "Base/TextFile.h"
#include "Reverb/Headphones/CurveText.h"
#include "Reverb/Headphones/LinkedFile.h"
#include "Room/Layouts.h"
#include "Room/Limits.h"

#include <algorithm>
#include <utility>

namespace auricle {
namespace {

constexpr std::size_t mostBands = 200;
constexpr std::size_t mostCurves = 16;
constexpr std::size_t mostPoints = 20'000;
constexpr std::size_t mostConvolutions = 8;
constexpr std::size_t mostIncludes = 100;
constexpr std::size_t deepestInclude = 8;
constexpr std::size_t mostIncludedBytes = 4'000'000;
constexpr std::size_t mostWarnings = 10;
constexpr double largestCurveErrorDb = 0.3;

/// In lower case, with plain spaces for tabs and no-break spaces.
std::string plain(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        std::size_t spaceBytes = 0;
        for (const std::string_view space : {"\t", "\u00A0", "\u202F"})
            spaceBytes = text.starts_with(space) ? space.size() : spaceBytes;
        result += spaceBytes > 0 ? ' ' : text.front();
        text.remove_prefix(std::max<std::size_t>(spaceBytes, 1));
    }
    return lowerCase(std::move(result));
}

bool isOneOf(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

bool beginsRewHeading(std::string_view line) {
    return std::ranges::any_of(
        std::array{"filter settings file", "room eq v", "dated:", "notes:", "equaliser:", "equalizer:"},
        [&](std::string_view start) { return line.starts_with(start); });
}

void checkLimit(std::size_t count, std::size_t most, const std::string& things) {
    if (count > most)
        throw Error("more than " + std::to_string(most) + " " + things);
}

} // namespace

class Equalizer::Parser {
public:
    Parser(Equalizer& target, const std::string& name, const EqualizerLinks& links)
        : target_(target), name_(name), links_(links) {}

    void read(std::string_view text) {
        try {
            readFile(Utf8Path(name_).native(), text, {});
        } catch (const Error& error) {
            throw FileError(name_, place() + error.what());
        }
        if (!foundSetting_)
            throw FileError(name_,
                            "no Preamp or Filter line, GraphicEQ or Convolution; this is not a file of "
                            "Equalizer APO, AutoEq or REW");
        checkCurves();
        if (untoldWarnings_ > 0)
            target_.warnings_.push_back(
                {Problem::Kind::skippedLine, "and " + counted(untoldWarnings_, "more warning")});
    }

private:
    /// What the lines that follow apply to. An included file inherits it, and its changes end with it.
    struct Scope {
        std::array<bool, earCount> ears{true, true};
        std::string device{}; ///< Empty for all devices.
        std::string devicePlace{};
        bool playback = true; ///< False in a stage that is only for capture.
    };

    struct OpenFile {
        std::filesystem::path path;
        Scope scope;
        ThreeDigits threeDigits;
        std::size_t line = 0;
        bool inHeading = false; ///< REW's, whose notes and name of a measurement are free text.
    };

    [[nodiscard]] Scope& scope() { return files_.back().scope; }

    /// Such as "line 3: ", or "line 3 of bass.txt: " in an included file.
    [[nodiscard]] std::string place() const {
        if (files_.empty())
            return {};
        return "line " + std::to_string(files_.back().line) +
               (files_.size() > 1 ? " of " + utf8Of(files_.back().path.filename()) : "") + ": ";
    }

    void warn(Problem::Kind kind, const std::string& message) {
        if (target_.warnings_.size() < mostWarnings)
            target_.warnings_.push_back({kind, place() + message});
        else
            ++untoldWarnings_;
    }

    // NOLINTNEXTLINE(misc-no-recursion): to the limit on depth
    void readFile(const std::filesystem::path& path, std::string_view bytes, const Scope& inherited) {
        const std::string text = asUtf8(bytes);
        const std::vector<Line> lines = linesOf(text);
        files_.push_back({path, inherited, threeDigitsIn(plain(text))});
        if (!readTable(lines))
            for (const Line& line : lines) {
                files_.back().line = line.number;
                readLine(line.text);
            }
        files_.pop_back();
    }

    /// Returns whether the lines are a table. A title may stand above its header.
    bool readTable(const std::vector<Line>& lines) {
        const auto isCommand = [](const Line& line) {
            const std::string lower = plain(line.text);
            return lower.starts_with("preamp") ||
                   (lower.starts_with("filter") && lower.find(':') != std::string::npos);
        };
        if (std::ranges::any_of(lines, isCommand))
            return false;
        std::optional<AutoEqTable> table;
        std::vector<GainPoint> points;
        for (const Line& line : lines) {
            files_.back().line = line.number;
            const std::string lower = lowerCase(std::string(line.text));
            if (!table)
                table = AutoEqTable::fromHeader(lower);
            else if (const std::optional<GainPoint> point = table->readRow(lower))
                points.push_back(*point);
        }
        if (table && points.empty())
            throw Error("the table's equalization column is empty");
        addCurve(std::move(points));
        return table.has_value();
    }

    // NOLINTNEXTLINE(misc-no-recursion): to the limit on depth
    void readLine(std::string_view written) {
        const std::string line = plain(written);
        const std::size_t colon = line.find(':');
        const std::string_view command =
            colon == std::string::npos ? "" : trimmed(std::string_view(line).substr(0, colon));
        const std::string_view rest = trimmed(std::string_view(line).substr(colon + 1));
        const std::string_view argument = trimmed(written.substr(written.find(':') + 1));
        const bool filterLike = rest.starts_with("on ") && rest.find(" fc ") != std::string_view::npos;
        const bool filter =
            command.starts_with("filter") &&
            (filterLike || command.find_first_not_of("0123456789 ", 6) == std::string_view::npos);

        const bool inHeading = std::exchange(files_.back().inHeading, false);
        if (command == "device")
            chooseDevice(rest, argument);
        else if (command == "stage")
            chooseStage(rest, argument);
        else if (!scope().playback)
            foundSetting_ = true;
        else if (command == "channel")
            chooseChannels(rest, argument);
        else if (command == "include")
            include(argument);
        else if (command == "convolution")
            addConvolution(argument);
        else if (command == "graphiceq")
            addCurve(readGraphicEq(rest));
        else if (command == "preamp")
            addPreamp(readPreampDb(rest));
        else if (filter)
            addFilter(readFilterLine(rest, files_.back().threeDigits));
        else if (isOneOf(command, {"copy", "delay", "if"}))
            throw Error(
                "Copy, Delay and If are not supported; remove the line, or export the filter as a WAV file");
        else if (colon == std::string::npos &&
                 (line.find(" fc ") != std::string::npos || line.starts_with("preamp")))
            throw Error("a colon must follow Filter and Preamp");
        else if (colon != std::string::npos && filterLike)
            throw Error("a filter's line begins with the word Filter");
        else if (beginsRewHeading(line) ||
                 (inHeading && !isOneOf(command, {"eval", "vstplugin", "loudnesscorrection"})))
            files_.back().inHeading = true;
        else
            warn(Problem::Kind::skippedLine,
                 "skipped, as it is no command that Auricle plays: " + quotable(written));
    }

    void chooseDevice(std::string_view pattern, std::string_view written) {
        scope().device = pattern == "all" ? "" : pattern;
        scope().devicePlace = place();
        if (!scope().device.empty())
            warn(Problem::Kind::doubtfulLine,
                 "the settings for Device '" + quotable(written) + "' are applied, whichever device plays");
    }

    void chooseStage(std::string_view stages, std::string_view written) {
        scope().playback = stages.find("pre-mix") != std::string_view::npos ||
                           stages.find("post-mix") != std::string_view::npos;
        warn(scope().playback ? Problem::Kind::doubtfulLine : Problem::Kind::skippedLine,
             "the settings for Stage '" + quotable(written) + "' are " +
                 (scope().playback ? "applied after the room, with all others"
                                   : "not for playback, and are skipped"));
    }

    void chooseChannels(std::string_view words, std::string_view written) {
        std::array<bool, earCount>& ears = scope().ears;
        ears = {};
        while (!words.empty()) {
            const std::string_view word = takeWord(words);
            ears[leftEar] = ears[leftEar] || isOneOf(word, {"l", "1", "all"});
            ears[rightEar] = ears[rightEar] || isOneOf(word, {"r", "2", "all"});
        }
        if (!ears[leftEar] && !ears[rightEar])
            warn(Problem::Kind::skippedLine,
                 "Channel '" + quotable(written) + "' names neither L nor R, so its settings are skipped");
    }

    /// The ears that a setting on this line acts on.
    [[nodiscard]] std::vector<EarSettings*> chosenEars() {
        foundSetting_ = true;
        std::vector<EarSettings*> chosen;
        for (std::size_t ear = 0; ear < earCount; ++ear)
            if (scope().ears[ear])
                chosen.push_back(&target_.ears_[ear]);
        if (device_.empty() && !chosen.empty())
            device_ = scope().device;
        if (!chosen.empty() && !scope().device.empty() && scope().device != device_ &&
            target_.deviceConflict_.empty())
            target_.deviceConflict_ = scope().devicePlace + "it has settings for both Device '" +
                                      quotable(device_) + "' and '" + quotable(scope().device) +
                                      "'; save those for your headphones in a file of their own";
        return chosen;
    }

    void addPreamp(double gainDb) {
        for (EarSettings* ear : chosenEars())
            ear->preampDb += gainDb;
    }

    void addFilter(const FilterLine& line) {
        foundSetting_ = true;
        if (!line.band)
            return;
        if (!line.doubt.empty())
            warn(Problem::Kind::doubtfulLine, line.doubt);
        for (EarSettings* ear : chosenEars()) {
            ear->bands.push_back(*line.band);
            checkLimit(ear->bands.size(), mostBands, "filters");
        }
    }

    void addCurve(GainCurve curve) {
        if (curve.empty())
            return;
        checkLimit(curve.size(), mostPoints, "points in a curve");
        if (!std::ranges::is_sorted(curve, {}, &GainPoint::hz) &&
            !std::ranges::is_sorted(curve, std::greater(), &GainPoint::hz))
            warn(Problem::Kind::doubtfulLine,
                 "the frequencies are out of order, and were sorted; check them for thousands separators");
        std::ranges::stable_sort(curve, {}, &GainPoint::hz);
        curvePlace_ = place();
        for (EarSettings* ear : chosenEars()) {
            ear->curves.push_back(curve);
            checkLimit(ear->curves.size(), mostCurves, "curves");
        }
    }

    void checkCurves() {
        const auto& [left, right] = target_.ears_;
        const auto errorDbOf = [](const EarSettings& ear) {
            return ear.curves.empty() ? 0.0 : designFilter(ear.curves, 48000.0).errorDb;
        };
        const double errorDb =
            std::max(errorDbOf(left), right.curves == left.curves ? 0.0 : errorDbOf(right));
        if (errorDb > largestCurveErrorDb)
            warn(Problem::Kind::doubtfulLine,
                 curvePlace_ + "the curve is too steep to follow, and is missed by up to " +
                     fixed(errorDb, 1) + " dB");
    }

    [[nodiscard]] std::filesystem::path pathOf(std::string_view written) {
        if (!links_.text || !links_.response)
            throw Error("the file '" + quotable(written) +
                        "' is not at hand; open the settings from their own file");
        const LinkedPath linked = linkedPath(files_.front().path, files_.back().path, written);
        if (linked.fromOtherSystem)
            warn(Problem::Kind::doubtfulLine,
                 "its path is for Windows, so " + utf8Of(linked.path) + " stands in");
        return linked.path;
    }

    // NOLINTNEXTLINE(misc-no-recursion): to the limit on depth
    void include(std::string_view written) {
        checkLimit(files_.size(), deepestInclude, "levels of Include; does a file include itself?");
        checkLimit(++includes_, mostIncludes, "included files");
        const std::filesystem::path path = pathOf(written);
        const std::string text = links_.text(path);
        checkLimit(includedBytes_ += text.size(), mostIncludedBytes, "bytes of included text");
        readFile(path, text, Scope(scope()));
    }

    void addConvolution(std::string_view written) {
        const std::vector<EarSettings*> ears = chosenEars();
        if (ears.empty())
            return;
        checkLimit(++convolutions_, mostConvolutions, "convolutions");
        const std::filesystem::path path = pathOf(written);
        const RecordedChannels response = links_.response(path);
        // As in Equalizer APO, the chosen channels take the file's in turn.
        for (std::size_t i = 0; i < ears.size(); ++i) {
            const Room& room = ears[i]->convolutions.emplace_back(fromChannels(
                response.sampleRate, std::span(&response.channels[i % response.channels.size()], 1)));
            convolvedSeconds_ += i == 0 ? room.seconds() : 0.0;
        }
        if (convolvedSeconds_ > longestRoomSeconds)
            throw Error("the convolutions last more than " + decimal(longestRoomSeconds) + " s together");
    }

    Equalizer& target_;
    const std::string& name_;
    const EqualizerLinks& links_;
    std::vector<OpenFile> files_; ///< The one being read is last. After an error, they stay as they were.
    std::string device_;          ///< The first that had a setting.
    std::string curvePlace_;
    bool foundSetting_ = false;
    std::size_t includes_ = 0;
    std::size_t includedBytes_ = 0;
    std::size_t convolutions_ = 0;
    double convolvedSeconds_ = 0.0;
    std::size_t untoldWarnings_ = 0;
};

Equalizer::Equalizer(const std::string& name, std::string_view text, const EqualizerLinks& links) {
    Parser(*this, name, links).read(text);
}

} // namespace auricle
