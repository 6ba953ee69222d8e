// Fuzzes the reading of presets. An Error is a right answer, and what opens must be written back as it is.
#include "Reverb/Parameters/Preset.h"
#include "Base/Errors.h"
#include "Base/TextFile.h"
#include "Support/TestFiles.h"

#include <cstdlib>

using namespace auricle;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const test::Scratch scratch;
    const std::filesystem::path file = scratch / "fuzz.preset";
    std::filesystem::remove(file); // Some file systems flush a file that is overwritten.
    test::writeBytes(file, {reinterpret_cast<const char*>(data), size});
    Preset preset;
    try {
        std::ignore = Preset::open(file.string());
        preset = Preset::parse("preset", readTextFile(file));
    } catch (const FileError&) {
        return 0;
    }
    if (Preset::parse("again", preset.text()) != preset)
        std::abort();
    return 0;
}
