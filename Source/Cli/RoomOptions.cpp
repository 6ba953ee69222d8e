#include "Cli/RoomOptions.h"

#include <cstdio>

#include <unistd.h>

namespace auricle::cli {

Preset RoomOptions::resolve() const {
    Preset resolved = preset.empty() ? Preset() : Preset::open(preset);
    if (raw)
        resolved.settings.makeRaw();
    for (const std::string& assignment : assignments)
        resolved.settings.assign(assignment);
    return resolved;
}

Scene buildScene(const std::string& room, const Settings& settings, const Stream& stream) {
    Scene scene =
        Builder().build(std::make_shared<const RoomFile>(RoomFile::open(room)), settings, stream, {});
    printWarnings(scene);
    return scene;
}

void printWarnings(const Scene& scene) {
    for (const std::string& warning : scene.loaded.warnings)
        say("warning: " + scene.file->name() + ": " + warning);
}

void say(const std::string& message) {
    // On a terminal the line may hold a progress bar.
    std::fprintf(stderr, "%sauricle: %s\n", isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", message.c_str());
}

std::string parameterHelp() {
    std::string help = "Parameters for --set:\n";
    for (const Parameter& row : parameters()) {
        std::string key(row.key);
        key.resize(18, ' ');
        help.append("  ").append(key).append(row.help).append("\n").append(key.size() + 2, ' ');
        help.append(row.describeRange()).append("; default ").append(row.format(row.initial)).append("\n");
    }
    return help;
}

} // namespace auricle::cli
