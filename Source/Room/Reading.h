// The choices in turning a file or a built-in room into a Room, and what comes of them.
//
//     const LoadedRoom loaded = file.room({.mirror = true, .spreadDegrees = 90.0});
#pragma once

#include "Base/Problem.h"
#include "Room/Ambisonics.h"
#include "Room/Room.h"

#include <string>

namespace auricle {

class Head;

/// Every Reading suits every room: what does not apply is ignored.
struct Reading {
    std::optional<Layout> layout{}; ///< Absent: whatever the file suggests.
    bool swapEars = false;          ///< The file's left ear is the right one.
    bool mirror = false;            ///< The file's left loudspeakers and directions are the right ones.

    // The rest matters only to rooms with several directions.
    double azimuthDegrees = 0.0; ///< Turns all loudspeakers about the listener, to the left.
    double spreadDegrees = 60.0; ///< Between the front left and right loudspeakers.
    double yawDegrees = 0.0;     ///< Turns the head to the left.

    /// The input's channels. A lone channel gets one source (Layout::binaural), front left and right get
    /// Layout::trueStereo, and more get Layout::surround with a source for each but the LFE.
    std::vector<Speaker> inputs{Speaker::frontLeft, Speaker::frontRight};

    /// Leaves out the diffuse sound of a built-in room, which no angle changes and takes longest to make.
    /// An Ambisonic room ends 150 ms after its direct sound.
    bool withoutSharedTail = false;

    /// Overrides what the file was taken for. Where its channels do not allow that, the room warns.
    Ambisonics ambisonics = Ambisonics::automatic;

    /// What a built-in or Ambisonic room is heard through. Null for KEMAR.
    std::shared_ptr<const Head> head{};

    bool operator==(const Reading&) const = default;
};

/// A sound that reaches the listener from one direction: the direct sound, or a reflection.
struct Arrival {
    Direction direction;  ///< In the room, so whatever the yaw.
    double seconds = 0.0; ///< After the direct sound.
    double levelDb = 0.0; ///< Relative to the direct sound.

    bool operator==(const Arrival&) const = default;
};

struct LoadedRoom {
    Room room;
    std::string description; ///< One line on how it was read: "4 channels as true stereo (LL, LR, RL, RR)".
    std::vector<std::string> warnings{}; ///< The messages of `problems`.
    bool directional = false;            ///< Whether azimuth, spread, yaw and the inputs have any effect.
    std::vector<Problem> problems{};     ///< What the user should know of a room that plays all the same.

    /// Where `description` tells of a guess, what overrides it: "set layout=binaural to read it as two ears".
    std::string howToOverride{};

    /// Where they are known, those of the first source: its direct sound, then its strongest reflections.
    std::vector<Arrival> arrivals{};

    void warn(const Problem& problem) {
        problems.push_back(problem);
        warnings.push_back(problem.message);
    }
};

} // namespace auricle
