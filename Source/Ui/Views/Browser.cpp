#include "Ui/Views/Browser.h"

#include "Base/Text.h"

namespace auricle::ui {
namespace {

constexpr int actionWidth = 28; ///< A room's star, or a folder's cross.
constexpr std::chrono::seconds timeBetweenLooks{2};

std::vector<Shelf>::iterator shelfOf(std::vector<Shelf>& shelves, const std::string& folder) {
    return std::find_if(shelves.begin(), shelves.end(),
                        [&](const Shelf& shelf) { return shelf.folder == folder; });
}

} // namespace

Browser::Browser(Session& session, UserSettings settings)
    : session_(session), settings_(std::move(settings)) {
    setTitle("Room browser");
    search_.setTitle("Search rooms");
    search_.setFont(font(14.0f));
    search_.setTextToShowWhenEmpty("Search", colour::faint);
    search_.setJustification(juce::Justification::centredLeft);
    search_.setIndents(26, 0);
    search_.onTextChange = [this] { listRows(); };
    search_.onReturnKey = [this] { step(1); };
    search_.onEscapeKey = [this] {
        search_.setText({});
        list_.grabKeyboardFocus();
    };
    search_.addKeyListener(this);

    onlyFavourites_.setClickingTogglesState(true);
    onlyFavourites_.onClick = [this] {
        onlyFavourites_.setIcon(onlyFavourites_.getToggleState() ? Icon::starred : Icon::star);
        listRows();
    };
    list_.setTitle(list_.getName());
    list_.setRowHeight(26);
    list_.setModel(this);
    list_.addKeyListener(this);
    openFile_.setButtonText("Open");
    openFile_.onClick = [this] { askForFile(); };
    addFolder_.setButtonText("Add folder");
    addFolder_.onClick = [this] {
        picker_.ask(*this, FilePicker::Purpose::folder, addFolder_.getName(), "*",
                    [this](const std::string& folder) { addFolder(folder); });
    };
    addAll(*this, {&search_, &onlyFavourites_, &list_, &openFile_, &addFolder_});
    readSettings();
}

void Browser::readSettings() {
    std::error_code ignored;
    settingsTime_ = std::filesystem::last_write_time(settings_.file(), ignored);
    session_.attempt([this] {
        const UserSettings::Values values = settings_.read();
        const std::vector<std::string> favourites = values.all("favourite");
        favourites_ = {favourites.begin(), favourites.end()};

        std::vector<Shelf> shelves{builtInShelf()};
        for (const std::string& folder : values.all("folder")) {
            if (shelfOf(shelves, folder) != shelves.end())
                continue;
            const auto known = shelfOf(shelves_, folder);
            if (known == shelves_.end())
                scan(folder);
            shelves.push_back(known == shelves_.end() ? unreadShelf(folder) : std::move(*known));
        }
        shelves_ = std::move(shelves);
    });
    listRows();
}

void Browser::scan(const std::string& folder) {
    scans_.push_back(std::make_unique<DiskTask<Shelf>>(
        [folder](const Cancel& cancel) { return scanFolder(folder, cancel); }));
}

void Browser::addFolder(const std::string& folder) {
    if (shelfOf(shelves_, folder) == shelves_.end())
        shelves_.push_back(unreadShelf(folder));
    scan(folder);
    listRows();
    session_.attempt([&] { settings_.add("folder", folder); });
}

void Browser::addRoom(const std::string& room) {
    if (opened_.insert(room).second)
        listRows();
}

void Browser::removeFolder(const std::string& folder) {
    session_.attempt([&] { settings_.remove("folder", folder); });
    std::erase_if(shelves_, [&](const Shelf& shelf) { return shelf.folder == folder; });
    listRows();
}

void Browser::toggleFavourite(const std::string& room) {
    if (room.empty())
        return;
    const bool adding = favourites_.erase(room) == 0;
    if (adding)
        favourites_.insert(room);
    session_.attempt(
        [&] { adding ? settings_.add("favourite", room) : settings_.remove("favourite", room); });
    listRows();
}

void Browser::askForFile() {
    picker_.ask(*this, FilePicker::Purpose::open, openFile_.getName(), toJuce(roomPatterns),
                [this](const std::string& file) { load(file); });
}

void Browser::refresh() {
    // Another instance may have changed the favourites or the folders.
    if (const auto now = std::chrono::steady_clock::now(); now - lookedAt_ > timeBetweenLooks) {
        lookedAt_ = now;
        if (std::error_code ignored;
            std::filesystem::last_write_time(settings_.file(), ignored) != settingsTime_)
            readSettings();
    }

    std::erase_if(scans_, [this](const std::unique_ptr<DiskTask<Shelf>>& pending) {
        if (!pending->ready())
            return false;
        session_.attempt([&] {
            Shelf read = pending->take();
            if (const auto shelf = shelfOf(shelves_, read.folder); shelf != shelves_.end())
                *shelf = std::move(read);
        });
        listRows();
        return true;
    });

    const Status& status = session_.status();
    if (status.scene)
        addRoom(status.scene->file->name());
    if (const std::string room = session_.roomName(); room != current_) {
        // A room that failed gives way to the one that was playing, and the cursor stays on it.
        if (!status.problem)
            cursor_ = room;
        current_ = room;
        showCursor();
    }
}

void Browser::listRows() {
    std::set<std::string> loose = opened_;
    loose.insert(favourites_.begin(), favourites_.end());
    for (const Shelf& shelf : shelves_)
        for (const Entry& entry : shelf.entries)
            loose.erase(entry.name);
    loose_.entries.clear();
    for (const std::string& room : loose)
        loose_.entries.push_back(entryFor(room));

    rows_.clear();
    listShelf(shelves_.front());
    listShelf(loose_);
    for (std::size_t i = 1; i < shelves_.size(); ++i)
        listShelf(shelves_[i]);
    list_.updateContent();
    list_.selectRow(cursorRow(), true);
    repaint();
}

void Browser::listShelf(const Shelf& shelf) {
    const std::string query = lowerCase(search_.getText().trim().toStdString());
    const bool filtered = !query.empty() || onlyFavourites_.getToggleState();
    rows_.push_back({Row::Kind::heading, &shelf});
    if (!filtered && folded_.contains(shelf.title + shelf.folder))
        return;
    if (!filtered && !shelf.note.empty())
        rows_.push_back({Row::Kind::note, &shelf});
    for (const Entry& entry : shelf.entries)
        if (entry.matches(query) && (!onlyFavourites_.getToggleState() || isFavourite(entry.name)))
            rows_.push_back({Row::Kind::room, &shelf, &entry});
    if (rows_.back().kind == Row::Kind::heading)
        rows_.pop_back();
}

const Browser::Row* Browser::rowAt(int index) const {
    return index >= 0 && std::cmp_less(index, rows_.size()) ? &rows_[static_cast<std::size_t>(index)]
                                                            : nullptr;
}

int Browser::cursorRow() const {
    const auto isCursor = [this](const Row& row) {
        return row.entry != nullptr && row.entry->name == cursor_;
    };
    // A room is listed twice if one of the folders holds another.
    if (const Row* selected = rowAt(list_.getSelectedRow()); selected != nullptr && isCursor(*selected))
        return list_.getSelectedRow();
    const auto found = std::find_if(rows_.begin(), rows_.end(), isCursor);
    return found != rows_.end() ? static_cast<int>(found - rows_.begin()) : -1;
}

void Browser::showCursor() {
    list_.selectRow(cursorRow());
    list_.repaint();
}

void Browser::load(const std::string& room) {
    cursor_ = room;
    session_.loadRoom(room);
    showCursor();
}

void Browser::step(int direction) {
    const int count = getNumRows();
    const int from = std::max(cursorRow(), 0); // Row 0 is a heading.
    for (int away = 1; away <= count; ++away) {
        const int index = (from + count + direction * away) % count;
        if (rowAt(index)->entry != nullptr) {
            list_.selectRow(index);
            returnKeyPressed(index);
            return;
        }
    }
}

void Browser::returnKeyPressed(int index) {
    const Row* row = rowAt(index);
    if (row != nullptr && row->entry != nullptr) {
        load(row->entry->name);
    } else if (row != nullptr && row->kind == Row::Kind::heading) {
        if (const std::string key = row->shelf->title + row->shelf->folder; folded_.erase(key) == 0)
            folded_.insert(key);
        listRows();
    }
}

void Browser::listBoxItemClicked(int index, const juce::MouseEvent& event) {
    const Row* row = rowAt(index);
    const bool action = row != nullptr && event.x >= list_.getVisibleRowWidth() - actionWidth;
    // Both take a copy, since they list the rows afresh.
    if (action && row->entry != nullptr)
        toggleFavourite(std::string(row->entry->name));
    else if (action && row->kind == Row::Kind::heading && !row->shelf->folder.empty())
        removeFolder(std::string(row->shelf->folder));
    else
        returnKeyPressed(index);
}

bool Browser::keyPressed(const juce::KeyPress& key, juce::Component* /*origin*/) {
    using Key = juce::KeyPress;
    const bool next = key.isKeyCode(Key::downKey) || key.isKeyCode(Key::pageDownKey);
    if (!next && !key.isKeyCode(Key::upKey) && !key.isKeyCode(Key::pageUpKey))
        return false;
    step(next ? 1 : -1);
    return true;
}

juce::String Browser::getNameForRow(int index) {
    const Row* row = rowAt(index);
    if (row == nullptr)
        return {};
    return toJuce(row->entry != nullptr          ? row->entry->title
                  : row->kind == Row::Kind::note ? row->shelf->note
                                                 : row->shelf->title);
}

juce::String Browser::getTooltipForRow(int index) {
    const Row* row = rowAt(index);
    if (row == nullptr || row->entry != nullptr)
        return row != nullptr ? toJuce(row->entry->description) : "";
    if (row->kind == Row::Kind::note)
        return toJuce(row->shelf->note);
    return row->shelf->folder.empty()
               ? ""
               : toJuce(row->shelf->folder) + "\nThe cross takes it off this list, and deletes nothing.";
}

void Browser::paintListBoxItem(int index, juce::Graphics& g, int width, int height, bool selected) {
    const Row* row = rowAt(index);
    if (row == nullptr)
        return;
    juce::Rectangle area(width, height);
    const auto iconIn = [](juce::Rectangle<int> box) {
        return box.toFloat().withSizeKeepingCentre(12.0f, 12.0f);
    };
    if (row->kind == Row::Kind::note) {
        drawText(g, getNameForRow(index), area.withTrimmedLeft(20), font(13.0f), colour::faint);
        return;
    }
    if (row->entry == nullptr) {
        const bool folded = folded_.contains(row->shelf->title + row->shelf->folder);
        drawIcon(g, folded ? Icon::next : Icon::open, iconIn(area.removeFromLeft(20)), colour::faint);
        drawIcon(g, row->shelf->folder.empty() ? Icon::none : Icon::close,
                 iconIn(area.removeFromRight(actionWidth)), colour::faint);
        drawText(g, juce::String(row->shelf->entries.size()), area.removeFromRight(36), font(12.0f),
                 colour::faint, juce::Justification::centredRight);
        drawHeading(g, getNameForRow(index), area);
        return;
    }

    const bool playing = row->entry->name == current_;
    if (playing || selected) {
        g.setColour(playing ? colour::accent.withAlpha(0.14f) : colour::raised);
        g.fillRoundedRectangle(area.toFloat().reduced(0.0f, 1.0f), 5.0f);
    }
    const bool favourite = isFavourite(row->entry->name);
    drawIcon(g, favourite ? Icon::starred : Icon::star, iconIn(area.removeFromRight(actionWidth)),
             favourite ? colour::accent : colour::line.brighter(0.1f));
    const juce::String detail = toJuce(row->entry->detail);
    drawText(g, detail, area.removeFromRight(std::min(font(12.0f).getStringWidth(detail) + 6, 54)),
             font(12.0f), colour::faint, juce::Justification::centredRight);
    area.removeFromLeft(20);
    drawText(g, elided(getNameForRow(index), font(14.0f), area.getWidth()), area, font(14.0f),
             playing ? colour::accent : colour::text.withAlpha(0.88f));
}

void Browser::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    if (rows_.empty())
        drawParagraph(
            g, search_.isEmpty() ? "No favourites yet. Press a room's star to add it." : "No room matches.",
            list_.getBounds().reduced(8, 12), font(13.5f), colour::faint);
}

void Browser::paintOverChildren(juce::Graphics& g) {
    drawIcon(g, Icon::search, search_.getBounds().withWidth(27).toFloat().reduced(7.0f), colour::faint);
}

void Browser::resized() {
    auto area = getLocalBounds().reduced(8, 7);
    auto top = area.removeFromTop(26);
    onlyFavourites_.setBounds(top.removeFromRight(26));
    search_.setBounds(top.withTrimmedRight(4));
    auto buttons = area.removeFromBottom(27).withTrimmedBottom(1);
    openFile_.setBounds(buttons.removeFromLeft(buttons.getWidth() * 2 / 5));
    addFolder_.setBounds(buttons.withTrimmedLeft(6));
    list_.setBounds(area.expanded(2, -6));
    // The card below grows with a warning, which comes after the room has been selected.
    if (list_.getSelectedRow() >= 0)
        list_.scrollToEnsureRowIsOnscreen(list_.getSelectedRow());
}

} // namespace auricle::ui
