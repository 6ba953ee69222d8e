#include "App/Launch.h"

#include "App/DrySounds.h"
#include "Room/Error.h"

namespace auricle::app {
namespace {

std::string help() {
    std::string sounds;
    for (const DrySound& sound : drySounds())
        sounds.append(sounds.empty() ? "" : ", ").append(sound.name);
    return "Audition, export and measure binaural rooms.\n"
           "Usage: auricle-app [SOUND] [--room ROOM] [--play]\n\n"
           "  SOUND        An audio file, or one of " +
           sounds +
           "\n"
           "  --room ROOM  A file, or a built-in's name from `auricle rooms`\n"
           "  --play       Start playing at once\n"
           "  --version    Print the version\n\n"
           "What is not given is as it was the last time.\n";
}

} // namespace

Launch parseLaunch(const std::vector<std::string>& words) {
    const std::string roomOption = "--room";
    Launch launch;
    bool onlyNames = false;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (onlyNames || !word->starts_with('-')) {
            if (!launch.sound.empty())
                throw Error("'" + *word + "' is a second sound; a room goes after --room");
            launch.sound = *word;
        } else if (*word == "--") {
            onlyNames = true;
        } else if (*word == "--help" || *word == "-h") {
            return {.reply = help()};
        } else if (*word == "--version") {
            return {.reply = "auricle-app " AURICLE_VERSION "\n"};
        } else if (*word == "--play") {
            launch.play = true;
        } else if (word->starts_with(roomOption + "=")) {
            launch.room = word->substr(roomOption.size() + 1);
        } else if (*word != roomOption) {
            throw Error("'" + *word + "' is not an option; see --help");
        } else if (++word == words.end()) {
            throw Error("--room needs a file or a built-in's name");
        } else {
            launch.room = *word;
        }
    }
    return launch;
}

} // namespace auricle::app
