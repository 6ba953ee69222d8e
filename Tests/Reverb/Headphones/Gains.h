// The gain of a headphone filter at one frequency, and its warnings as one text.
#pragma once

#include "Reverb/Headphones/HeadphoneFilter.h"
#include "Support/TestSignals.h"

namespace auricle::test {

[[nodiscard]] inline double gainDb(const HeadphoneFilter& filter, double hz, std::size_t ear = leftEar,
                                   double rate = 48000.0) {
    return gainDbAt(filter.response(rate).sources()[0].ears[ear], hz, rate);
}

[[nodiscard]] inline double gainDb(const std::string& text, double hz, std::size_t ear = leftEar,
                                   double rate = 48000.0) {
    return gainDb(HeadphoneFilter("eq.txt", text), hz, ear, rate);
}

[[nodiscard]] inline std::string warningsOf(const HeadphoneFilter& filter) {
    std::string text;
    for (const Problem& warning : filter.warnings())
        text.append(warning.message).append("\n");
    return text;
}

} // namespace auricle::test
