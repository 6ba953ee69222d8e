// The rooms that the browser offers: the built-in ones, and those in the user's folders.
//
//     for (const Entry& entry : scanFolder("/rooms", cancel).entries)
//         if (entry.matches("hall front")) ...
#pragma once

#include "Base/Cancellation.h"

#include <string>
#include <string_view>
#include <vector>

namespace auricle::ui {

/// The endings of the files that are listed, as a file dialog takes them.
inline constexpr std::string_view roomPatterns =
    "*.wav;*.flac;*.aif;*.aiff;*.aifc;*.caf;*.w64;*.rf64;*.ogg;*.irs;*.sdir;*.wir;*.sofa;*.amb;";

struct Entry {
    std::string name; ///< What RoomFile::open takes.
    std::string title;
    std::string detail; ///< A word or two: a decay time, a subfolder or a kind of file.
    std::string description;
    std::string searchText;

    /// Whether every word of a lower-case query occurs.
    [[nodiscard]] bool matches(std::string_view query) const;
};

struct Shelf {
    std::string title;
    std::string folder{}; ///< Empty unless it is one of the user's.
    std::string note{};   ///< Why the entries are missing or incomplete.
    std::vector<Entry> entries{};
};

/// For a built-in's name or a path. Reads nothing.
[[nodiscard]] Entry entryFor(const std::string& room);

[[nodiscard]] Shelf builtInShelf();

/// A folder's shelf before it has been read.
[[nodiscard]] Shelf unreadShelf(const std::string& folder);

/// With subfolders but nothing hidden, and "hall 2" before "hall 10". Gives what it has if cancelled.
[[nodiscard]] Shelf scanFolder(const std::string& folder, const Cancel& cancel);

/// The file with the same ending that is `places` on from `file` in its folder, in the browser's order and
/// round the end. `file` itself need not exist.
[[nodiscard]] std::string neighbourOf(const std::string& file, int places);

} // namespace auricle::ui
