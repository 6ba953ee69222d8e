#include "Cli/RoomOptions.h"

#include "Cli/Messages.h"
#include "Reverb/Parameters/IdleControls.h"

namespace auricle::cli {

Preset RoomOptions::resolve() const {
    Preset resolved = preset.empty() ? Preset() : Preset::open(preset);
    if (raw)
        resolved.settings.makeRaw();
    for (const std::string& assignment : assignments)
        resolved.settings.assign(assignment);
    return resolved;
}

std::shared_ptr<const RoomFile> RoomOptions::open(const std::string& room) const {
    return std::make_shared<const RoomFile>(RoomFile::open(room, {.guessFromSound = !raw}));
}

std::string howRead(const Scene& scene) {
    const std::string& hint = scene.loaded.howToOverride;
    return scene.file->name() + ": " + scene.loaded.description + (hint.empty() ? "" : "; " + hint);
}

void printWarnings(const Scene& scene, const Settings& settings) {
    for (const std::string& warning : scene.loaded.warnings)
        say("warning: " + scene.file->name() + ": " + warning);
    for (const std::string& warning : idleSettings(scene, settings))
        say("warning: " + scene.file->name() + ": " + warning);
    if (const std::string why = whyCleanStoodDown(scene); !why.empty())
        say("note: " + scene.file->name() + ": " + why);
}

} // namespace auricle::cli
