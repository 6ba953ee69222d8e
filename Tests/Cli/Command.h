// Runs the built `auricle`.
#pragma once

#include "Support/Process.h"

namespace auricle::test {

[[nodiscard]] inline Outcome auricleCommand(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), AURICLE_COMMAND);
    return run(std::move(arguments));
}

} // namespace auricle::test
