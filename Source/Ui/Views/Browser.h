// The list of rooms: built in, in the user's folders, and opened from elsewhere.
//
//     browser.addFolder("/rooms");
//     browser.step(1);                     // loads the next room that the search lets through
#pragma once

#include "Ui/Model/Library.h"
#include "Ui/Model/UserSettings.h"
#include "Ui/Widgets/ParameterControls.h"

#include <set>

namespace auricle::ui {

class Browser final : public juce::Component, private juce::ListBoxModel, private juce::KeyListener {
public:
    Browser(Session& session, UserSettings settings);

    void refresh();
    [[nodiscard]] bool scanning() const noexcept { return !scans_.empty(); }

    /// Loads the next room for 1, and the previous for -1. The ends join.
    void step(int direction);
    /// Reads it in the background, also if it is there already.
    void addFolder(const std::string& folder);
    /// Lists it among the other files, until the window closes.
    void addRoom(const std::string& room);
    void askForFile();
    void focusSearch() { search_.grabKeyboardFocus(); }

    [[nodiscard]] bool isFavourite(const std::string& room) const { return favourites_.contains(room); }
    void toggleFavourite(const std::string& room);

    void paint(juce::Graphics& g) override;
    void paintOverChildren(juce::Graphics& g) override;
    void resized() override;

private:
    /// Points into shelves_ or loose_, so any change to those is followed by listRows().
    struct Row {
        enum class Kind { heading, note, room };
        Kind kind = Kind::heading;
        const Shelf* shelf = nullptr;
        const Entry* entry = nullptr;
    };

    void readSettings();
    void scan(const std::string& folder);
    void removeFolder(const std::string& folder);
    void listRows();
    void listShelf(const Shelf& shelf);
    void showCursor();
    void load(const std::string& room);
    [[nodiscard]] const Row* rowAt(int index) const;
    [[nodiscard]] int cursorRow() const;

    int getNumRows() override { return static_cast<int>(rows_.size()); }
    void paintListBoxItem(int index, juce::Graphics& g, int width, int height, bool selected) override;
    void listBoxItemClicked(int index, const juce::MouseEvent& event) override;
    void returnKeyPressed(int index) override;
    juce::String getNameForRow(int index) override;
    juce::String getTooltipForRow(int index) override;
    bool keyPressed(const juce::KeyPress& key, juce::Component* origin) override;
    using Component::keyPressed;
    using Component::keyStateChanged;
    using KeyListener::keyStateChanged;

    Session& session_;
    UserSettings settings_;
    std::filesystem::file_time_type settingsTime_;
    std::chrono::steady_clock::time_point lookedAt_;
    std::set<std::string> favourites_;
    std::set<std::string> opened_;
    std::set<std::string> folded_;
    std::vector<Shelf> shelves_{builtInShelf()};
    Shelf loose_{"Other files"};
    std::vector<Row> rows_;
    std::string current_;
    std::string cursor_; ///< The last room asked for, so that stepping gets past one that fails.

    std::vector<std::unique_ptr<DiskTask<Shelf>>> scans_;

    juce::TextEditor search_;
    Button onlyFavourites_{"Show only favourites", Icon::star, Button::Look::flat};
    juce::ListBox list_{"Rooms"};
    Button openFile_{"Open a room file", Icon::file};
    Button addFolder_{"Add a folder of rooms", Icon::folder};
    FilePicker picker_;
};

} // namespace auricle::ui
