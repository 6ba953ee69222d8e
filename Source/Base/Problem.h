// An error or a warning as a value. Code decides by the kind; the message is for the user alone.
//
//     if (reverb.status().problem.kind == Problem::Kind::sound)
//         reverb.reportProblem({});
#pragma once

#include <string>

namespace auricle {

struct Problem {
    enum class Kind {
        none,

        // Errors. What played before plays on.
        room,     ///< A room could not be opened or built.
        settings, ///< The room that plays cannot be built so. The next rebuild that succeeds clears it.
        sound,    ///< The sound to audition cannot be played.
        request,  ///< Something else that the user or the host asked for failed, such as a preset or an
                  ///< export.

        // Warnings on how a room was read.
        guessedChannelOrder,
        unusablePartnerFile,
        mirroredDirections,
        missingDirection,
        unusedMeasurements,
        doubtfulLayout,
        missingGeometry,
        doubtfulFile,         ///< The decoder has left something out, or guessed.
        doubtfulSoundField,   ///< Whether it is Ambisonic, or in which convention.
        unsuitableConvention, ///< `ambisonics` asks for what the room cannot be.

        // Warnings on how a headphone filter was read.
        skippedLine,
        doubtfulLine ///< It is played, but perhaps not as it was meant.
    };

    Kind kind = Kind::none;
    std::string message{};

    [[nodiscard]] explicit operator bool() const noexcept { return kind != Kind::none; }
    bool operator==(const Problem&) const = default;
};

} // namespace auricle
