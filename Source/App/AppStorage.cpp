#include "App/AppStorage.h"

#include "Base/Errors.h"
#include "Base/TextFile.h"
#include "Ui/Model/UserSettings.h"

#include <charconv>
#include <fstream>
#include <sstream>

namespace auricle::app {
namespace {

namespace fs = std::filesystem;

/// A channel, which the file counts from 1 as devices do.
struct Channel {
    int& index;
};

/// The keys are a stored format.
template <typename Visit>
void forEachField(Preferences& preferences, const Visit& visit) {
    DeviceChoice& device = preferences.device;
    visit("driver", device.driver);
    visit("output", device.output);
    visit("input", device.input);
    visit("sample-rate", device.sampleRate);
    visit("block", device.blockFrames);
    visit("first-headphone-output", Channel{device.firstHeadphone});
    visit("first-loudspeaker-output", Channel{device.firstLoudspeaker});
    visit("left-input", Channel{device.inputChannels[leftEar]});
    visit("right-input", Channel{device.inputChannels[rightEar]});
    visit("sound", preferences.sound);
    visit("loop", preferences.looping);
    visit("window-width", preferences.windowWidth);
    visit("window-height", preferences.windowHeight);
    visit("export-folder", preferences.exportFolder);
}

std::string textOf(const std::string& text) {
    return text;
}
std::string textOf(int number) {
    return std::to_string(number);
}
std::string textOf(bool on) {
    return on ? "on" : "off";
}
std::string textOf(Channel channel) {
    return textOf(channel.index + 1);
}

bool parse(const std::string& text, std::string& value) {
    value = text;
    return true;
}
bool parse(const std::string& text, int& number) {
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, number);
    return error == std::errc() && stop == end && number >= 0;
}
bool parse(const std::string& text, bool& on) {
    on = text == textOf(true);
    return text == textOf(on);
}
bool parse(const std::string& text, Channel channel) {
    int number = 0;
    const bool valid = parse(text, number) && number >= 1;
    channel.index = number - 1;
    return valid;
}

} // namespace

bool AppStorage::File::writable() const {
    std::error_code ignored;
    return !unreadable || !fs::exists(path, ignored);
}

void AppStorage::File::keep(const std::string& message) {
    unreadable = true;
    throw Error(message + ". Nothing is saved over this file; move it away to start afresh.");
}

AppStorage::AppStorage(const fs::path& folder)
    : preferences_{folder / "app.txt"}, state_{folder / "app.state"} {}

Preferences AppStorage::readPreferences() {
    try {
        const ui::UserSettings::Values values = ui::UserSettings(preferences_.path).read();
        Preferences preferences;
        forEachField(preferences, [&](const std::string& key, auto&& field) {
            if (const std::string text = values.one(key); !text.empty() && !parse(text, field))
                throw FileError(preferences_.path, "'" + text + "' is not a value for " + key);
        });
        return preferences;
    } catch (const Error& error) {
        preferences_.keep(error.what());
    }
}

void AppStorage::write(const Preferences& preferences) const {
    if (!preferences_.writable())
        return;
    ui::UserSettings(preferences_.path)
        .update([copy = preferences](ui::UserSettings::Values& values) mutable {
            forEachField(copy, [&](const std::string& key, const auto& field) {
                values.byKey[key] = {textOf(field)};
            });
        });
}

void AppStorage::restoreState(AudioCallback& audio) {
    if (std::error_code ignored; !fs::exists(state_.path, ignored))
        return;
    try {
        const std::ifstream file(state_.path, std::ios::binary);
        if (!file)
            throw Error("it cannot be read");
        std::ostringstream bytes;
        bytes << file.rdbuf();
        audio.restore(bytes.str());
    } catch (const std::exception& error) {
        state_.keep(FileError(state_.path, error.what()).what());
    }
}

void AppStorage::saveState(AudioCallback& audio) const {
    // The processor gives nothing, and reports why, if memory runs out.
    if (const std::string state = audio.state(); !state.empty() && state_.writable()) {
        std::error_code ignored; // Writing then fails, with the cause.
        fs::create_directories(state_.path.parent_path(), ignored);
        writeTextFile(state_.path, state);
    }
}

} // namespace auricle::app
