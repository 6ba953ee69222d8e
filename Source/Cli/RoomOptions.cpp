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

Scene buildScene(const std::string& room, const Settings& settings, const Stream& stream) {
    return SceneBuilder().build(std::make_shared<const RoomFile>(RoomFile::open(room)), settings, stream, {});
}

std::string howRead(const Scene& scene) {
    return scene.file->name() + ": " + scene.loaded.description;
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
