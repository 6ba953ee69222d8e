// `auricle export`.
#include "Base/Errors.h"
#include "Cli/Commands.h"
#include "Cli/Messages.h"
#include "Cli/Overwriting.h"
#include "Room/RoomWriter.h"
#include "Room/Speakers.h"

namespace auricle::cli {

int exportRoom(const ExportOptions& options) {
    const Preset preset = options.hearing.resolve();
    if (overwrites(options.out, {preset.head}))
        throw FileError(options.out, "this is the head itself; export under another name");
    if (overwrites(options.out, {options.room}))
        throw FileError(options.out, "this is the room itself; export it under another name");

    // A room that has every direction gives as many loudspeakers as the layout holds.
    Stream stream{.sampleRate = options.sampleRate};
    if (options.channels >= 14)
        stream.inputs = surroundChannels();
    else if (options.channels && options.channels <= 2)
        stream.inputs = {Speaker::centre};

    const Settings& settings = preset.settings;
    const auto head = openHead(preset.head);
    const Scene scene = SceneBuilder().build(options.hearing.open(options.room), settings, stream, {}, head);
    if (!options.quiet)
        say(howRead(scene));
    printWarnings(scene, settings, head != nullptr);
    const Room room = scene.heardAt(settings[Id::yaw]);
    const auto finishWriting = deferInterruptFor(options.out);
    writeRoom(room, options.out, options.channels);
    return 0;
}

} // namespace auricle::cli
