#include "Plugin/Programs.h"

#include "Room/BuiltIn.h"

#include <algorithm>
#include <utility>

namespace auricle::plugin {
namespace {

/// Sooner after a restore than anyone could choose from a list.
constexpr std::chrono::milliseconds replayTime{500};

std::string titleOf(std::string_view preset) {
    std::string title(preset);
    std::ranges::replace(title, '-', ' ');
    title[0] = static_cast<char>(std::toupper(title[0]));
    return title;
}

} // namespace

const std::vector<Programs::Entry>& Programs::all() {
    static const std::vector<Entry> entries = [] {
        std::vector<Entry> list{{"Current settings"}};
        for (const Recipe& room : builtInRooms())
            list.push_back({.title = "Room: " + std::string(room.title), .room = std::string(room.name)});
        for (const FactoryPreset& preset : factoryPresets())
            list.push_back({.title = titleOf(preset.name), .preset = std::string(preset.name)});
        return list;
    }();
    return entries;
}

std::string Programs::currentTitle() const {
    const int index = current_;
    return index == 0 ? "" : all()[static_cast<std::size_t>(index)].title;
}

const Programs::Entry* Programs::choose(int index, bool byUser) {
    if (index < 0 || std::cmp_greater_equal(index, all().size()))
        return nullptr;
    const Clock::time_point restoredAt = restoredAt_;
    const bool restoring = restoredAt != Clock::time_point() && Clock::now() - restoredAt < replayTime;
    const bool repeated = current_.exchange(index) == index;
    return byUser || (!repeated && !restoring) ? &all()[static_cast<std::size_t>(index)] : nullptr;
}

void Programs::noteRestore(std::string_view title) {
    const auto found = std::ranges::find(all(), title, &Entry::title);
    current_ = found != all().end() ? static_cast<int>(found - all().begin()) : 0;
    restoredAt_ = Clock::now();
}

} // namespace auricle::plugin
