// All that playback needs from a room file, as plain data that can be stored and handed back.
//
//     const RoomContents contents = RoomFile::open("hall.wav").contents();
//     const RoomFile restored("hall.wav", contents);
#pragma once

#include "Room/Room.h"

#include <string>
#include <variant>

namespace auricle {

/// The channels of an audio file, as recorded. Their number gives the layout.
struct RecordedChannels {
    enum class Origin {
        file,       ///< An ordinary file: two channels are two ears.
        stereoFile, ///< .irs, .sdir or .wir: two channels are left and right.
        leftOfPair, ///< Two files, LL and LR then RL and RR, of which the left one was opened.
        rightOfPair
    };

    double sampleRate = 0.0;
    std::vector<std::vector<float>> channels;
    Origin origin = Origin::file;

    bool operator==(const RecordedChannels&) const = default;
};

/// Where a loudspeaker and the head were during one measurement.
struct Pose {
    Direction direction;     ///< Of the loudspeaker, seen from the head.
    double yawDegrees = 0.0; ///< Of the head in the room, to the left.

    bool operator==(const Pose&) const = default;
};

/// The horizontal ring of a SOFA file: for each pose its responses, with their delays applied.
struct MeasuredDirections {
    double sampleRate = 0.0;
    std::vector<Pose> poses;
    std::vector<Ears> responses;

    /// Empty if all responses are whole. Otherwise, for each pose, the pose whose tail continues its
    /// responses: itself where they are whole.
    std::vector<std::size_t> tailFrom{};

    bool operator==(const MeasuredDirections&) const = default;
};

struct BuiltInName {
    std::string name;

    bool operator==(const BuiltInName&) const = default;
};

using RoomContents = std::variant<RecordedChannels, MeasuredDirections, BuiltInName>;

} // namespace auricle
