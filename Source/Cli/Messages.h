// The commands' words: lines for the user, and the numbers in their tables and pictures.
#pragma once

#include <string>

namespace auricle::cli {

/// Prints "auricle: " and a line to standard error, in one piece.
void say(const std::string& message);

/// "125" or "2k".
[[nodiscard]] std::string hertzLabel(int hz);

/// Never "-0.0".
[[nodiscard]] std::string fixed(double value, int decimals);

} // namespace auricle::cli
