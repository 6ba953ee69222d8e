#include "Cli/Messages.h"

#include <cmath>
#include <cstdio>
#include <iomanip>
#include <sstream>

#include <unistd.h>

namespace auricle::cli {

void say(const std::string& message) {
    // On a terminal the line may hold a progress bar.
    std::fprintf(stderr, "%sauricle: %s\n", isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", message.c_str());
}

std::string fixed(double value, int decimals) {
    const double scale = std::pow(10.0, decimals);
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << std::round(value * scale) / scale + 0.0;
    return text.str();
}

std::string hertzLabel(int hz) {
    return hz < 1000 ? std::to_string(hz) : std::to_string(hz / 1000) + "k";
}

} // namespace auricle::cli
