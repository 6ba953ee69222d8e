// Fuzzes the reading of equaliser settings. An Error is a right answer, and what opens must be finite.
#include "Base/Errors.h"
#include "Reverb/Headphones/HeadphoneFilter.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

using namespace auricle;

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's entry point
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        const HeadphoneFilter filter("eq", std::string(reinterpret_cast<const char*>(data), size));
        const Room response = filter.response(size % 2 == 0 ? 8000.0 : 44100.0);
        for (const auto& ear : response.sources().front().ears)
            if (!std::ranges::all_of(ear, [](float tap) { return std::isfinite(tap); }))
                std::abort();
    } catch (const FileError&) {
        return 0;
    }
    return 0;
}
