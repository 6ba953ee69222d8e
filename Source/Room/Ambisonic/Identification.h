// Decides, once, whether a file that was just read is a sound field, and keeps the outcome in its contents.
//
//     if (mark)
//         takeAsMarked(file, recorded, *mark, warnings);
//     else
//         guessSoundField(file, recorded, options, warnings);
#pragma once

#include "Base/Problem.h"
#include "Room/Audio/SoundFieldMark.h"
#include "Room/OpenOptions.h"

#include <filesystem>

namespace auricle::ambisonic {

/// The convention that a name or a comment mentions, if it mentions just one.
[[nodiscard]] std::optional<Ambisonics> conventionNamedIn(const std::string& text);

/// Applies the mark's matrix, and leaves out the orders above the fifth. Throws FileError if the channels
/// do not suit the mark.
void takeAsMarked(const std::filesystem::path& file, RecordedChannels& recorded, const SoundFieldMark& mark,
                  std::vector<Problem>& warnings);

/// From its name, its sound and the number of its channels. The samples must be finite.
void guessSoundField(const std::filesystem::path& file, RecordedChannels& recorded,
                     const OpenOptions& options, std::vector<Problem>& warnings);

} // namespace auricle::ambisonic
