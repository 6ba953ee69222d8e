#include "Acoustics/Measure/RecordingNames.h"

#include "Base/Errors.h"
#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/Speakers.h"

#include <algorithm>
#include <sstream>

namespace auricle::acoustics {
namespace {

namespace fs = std::filesystem;

/// Those of Impulcifer's forks that a room has no place for.
constexpr std::array unplacedNames{"lfe", "wl", "wr", "tfl", "tfr", "tsl", "tsr", "tbl", "tbr"};

constexpr std::array audioExtensions{".wav", ".w64", ".aiff", ".aif", ".caf", ".flac"};

} // namespace

std::optional<NamedTurns> turnsNamedBy(const fs::path& file) {
    const std::vector<Speaker> known = fullRangeSpeakers();
    NamedTurns turns;
    std::istringstream list(utf8Of(file.stem()));
    for (std::string written; std::getline(list, written, ',');) {
        std::erase(written, ' ');
        const std::string name = lowerCase(written);
        const auto speaker =
            std::ranges::find(known, name, [](Speaker each) { return lowerCase(std::string(nameOf(each))); });
        if (speaker != known.end()) {
            turns.speakers.push_back(*speaker);
            continue;
        }
        turns.skippedTurns.push_back(turns.speakers.size() + turns.skippedTurns.size());
        if (std::ranges::count(unplacedNames, name) > 0)
            turns.unplaced.push_back(written);
        else if (name != "x")
            return {};
    }
    return turns.speakers.empty() && turns.unplaced.empty() ? std::nullopt : std::optional(turns);
}

std::vector<fs::path> recordingsIn(const fs::path& folder) {
    std::vector<fs::path> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        if (std::ranges::count(audioExtensions, extensionOf(entry->path())) > 0 &&
            turnsNamedBy(entry->path()))
            files.push_back(entry->path());
    if (error)
        throw FileError(folder, "cannot read: " + error.message());
    if (files.empty())
        throw FileError(folder,
                        "it holds no recording that is named after its loudspeakers, such as FL,FR.wav");
    std::sort(files.begin(), files.end());
    return files;
}

SweepSequence sequenceFor(const NamedTurns& turns, SweepSequence sequence) {
    const std::size_t count = turns.speakers.size() + turns.skippedTurns.size();
    if (count != sequence.speakers().size() && count != sequence.turns.size())
        sequence.turns.resize(std::min<std::size_t>(sequence.turns.size(), 1));
    return sequence;
}

} // namespace auricle::acoustics
