// Why a control cannot act on a room, for the commands' warnings and the editor's notes.
//
//     if (const std::string_view why = whyIdle(scene, Id::decay); !why.empty())
//         show(why);
#pragma once

#include "Reverb/SceneBuilder.h"

namespace auricle {

/// A few words that start with a capital, or none if some setting of the control would be heard.
[[nodiscard]] std::string_view whyIdle(const Scene& scene, Id id);

/// Why Clean has left the tail alone, where a user might expect otherwise; else empty.
[[nodiscard]] std::string whyCleanStoodDown(const Scene& scene);

/// A sentence for each control that is away from its default, and has no effect there.
[[nodiscard]] std::vector<std::string> idleSettings(const Scene& scene, const Settings& settings);

/// Why the listener's own head has no effect on this room, as a clause; empty if it has one.
[[nodiscard]] std::string_view whyHeadIsIdle(const Scene& scene);

} // namespace auricle
