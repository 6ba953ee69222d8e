#include "Ui/Model/Library.h"

#include "Base/System/Path.h"
#include "Base/Text.h"
#include "Room/Audio/Container.h"
#include "Room/BuiltIn.h"

#include <cmath>
#include <map>
#include <set>

namespace auricle::ui {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t mostEntries = 50000;

/// Pads each run of digits, so that numbers sort by value.
std::string sortKey(const std::string& text) {
    constexpr std::size_t width = 12;
    std::string key;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t digits = std::min(text.find_first_not_of("0123456789", at), text.size()) - at;
        if (digits > 0)
            key.append(width - std::min(width, digits), '0');
        key.append(text, at, std::max<std::size_t>(digits, 1));
        at += std::max<std::size_t>(digits, 1);
    }
    return lowerCase(key);
}

bool isRoomFile(const fs::path& file) {
    return roomPatterns.find("*" + extensionOf(file) + ";") != std::string_view::npos;
}

Entry entryUnder(const fs::path& folder, const fs::path& file) {
    Entry entry = entryFor(utf8Of(file));
    const fs::path relative = file.lexically_relative(folder);
    if (relative.has_parent_path())
        entry.detail = utf8Of(relative.parent_path().filename());
    entry.searchText = lowerCase(utf8Of(folder.filename() / relative));
    return entry;
}

} // namespace

bool Entry::matches(std::string_view query) const {
    while (!query.empty()) {
        const std::string_view word = query.substr(0, query.find(' '));
        if (searchText.find(word) == std::string::npos)
            return false;
        query.remove_prefix(std::min(word.size() + 1, query.size()));
    }
    return true;
}

Entry entryFor(const std::string& room) {
    if (const Recipe* recipe = findBuiltIn(room)) {
        const std::string title(recipe->title);
        const std::string description(recipe->description);
        const long tenths = std::lround(5.0 * (recipe->decaySeconds[2] + recipe->decaySeconds[3]));
        return {room, title, std::to_string(tenths / 10) + "." + std::to_string(tenths % 10) + " s",
                description, lowerCase(title + " " + description)};
    }
    const fs::path file(room);
    const std::string extension = extensionOf(file);
    return {room, utf8Of(file.stem()), extension.empty() ? "" : extension.substr(1), room,
            lowerCase(utf8Of(file.filename()))};
}

Shelf builtInShelf() {
    Shelf shelf{"Built in"};
    for (const Recipe& recipe : builtInRooms())
        shelf.entries.push_back(entryFor(std::string(recipe.name)));
    return shelf;
}

Shelf unreadShelf(const std::string& folder) {
    const std::string title = utf8Of(Utf8Path(folder).native().filename());
    return {title.empty() ? folder : title, folder, "Reading the folder"};
}

Shelf scanFolder(const std::string& folder, const Cancel& cancel) {
    std::multimap<std::string, Entry> found;
    std::vector<fs::path> waiting{folder};
    std::set<fs::path> seen; // Links may lead in a circle.
    std::string problem;
    while (!waiting.empty() && !cancel.requested()) {
        const fs::path here = std::move(waiting.back());
        waiting.pop_back();
        std::error_code error;
        if (!seen.insert(fs::weakly_canonical(here, error)).second)
            continue;
        for (fs::directory_iterator next(here, error);
             !error && next != fs::directory_iterator() && !cancel.requested(); next.increment(error)) {
            const fs::path& path = next->path();
            if (utf8Of(path.filename()).starts_with('.'))
                continue;
            if (std::error_code ignored; next->is_directory(ignored))
                waiting.push_back(path);
            else if (isRoomFile(path) && found.size() < mostEntries)
                found.emplace(sortKey(utf8Of(here) + '\1' + utf8Of(path.filename())),
                              entryUnder(folder, path));
        }
        if (error)
            problem = (here == folder ? "" : utf8Of(here.filename()) + ": ") + error.message();
    }

    Shelf shelf = unreadShelf(folder);
    shelf.note = !problem.empty()              ? problem
                 : found.empty()               ? "No rooms in this folder"
                 : found.size() == mostEntries ? "Only " + counted(mostEntries, "room") + " are listed"
                                               : "";
    for (auto& [key, entry] : found)
        shelf.entries.push_back(std::move(entry));
    return shelf;
}

std::string neighbourOf(const std::string& file, int places) {
    const fs::path own = Utf8Path(file).native();
    std::set<std::pair<std::string, fs::path>> sorted;
    const auto add = [&](const fs::path& name) { return sorted.emplace(sortKey(utf8Of(name)), name).first; };
    const auto start = add(own.filename());
    std::error_code error;
    for (fs::directory_iterator next(own.has_parent_path() ? own.parent_path() : ".", error);
         !error && next != fs::directory_iterator(); next.increment(error))
        if (const fs::path name = next->path().filename();
            extensionOf(name) == extensionOf(own) && !utf8Of(name).starts_with('.'))
            add(name);
    const auto count = std::ssize(sorted);
    const auto index = ((std::distance(sorted.begin(), start) + places) % count + count) % count;
    return utf8Of(own.parent_path() / std::next(sorted.begin(), index)->second);
}

} // namespace auricle::ui
