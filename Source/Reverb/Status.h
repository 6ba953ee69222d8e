// What a Reverb is playing and doing, for an editor or a command to show.
#pragma once

#include "Base/Problem.h"
#include "Reverb/Headphones/HeadphoneFilter.h"
#include "Reverb/SceneBuilder.h"
#include "Room/Head.h"

#include <cstdint>
#include <memory>
#include <string>

namespace auricle {

struct Status {
    std::shared_ptr<const Scene> scene; ///< What is playing; null until the first room is built.
    std::shared_ptr<const HeadphoneFilter> headphones;
    bool busy = false;   ///< A change has yet to be heard.
    std::string loading; ///< The room that is being opened or first built, if any.
    std::string error;   ///< The message of `problem`.
    std::size_t latencyFrames = 0;
    std::size_t tailFrames = 0;
    std::size_t mixedTailFrames = 0; ///< At a mix between 0 and 100%, where a very short room's is longer.
    std::uint64_t revision = 0;      ///< Rises whenever anything but `busy` changes.
    Problem problem{}; ///< The last error, with the file and the cause. The previous room plays on.
    std::uint64_t problemRevision = 0;  ///< Rises whenever `problem` changes.
    std::shared_ptr<const Head> head{}; ///< Null for KEMAR.
};

} // namespace auricle
