// The conventions in which a file's channels can hold a sound field. docs/ambisonics.md describes them.
#pragma once

namespace auricle {

/// How a file's channels are taken as a sound field. Projects store these values, so new ones go at the end.
enum class Ambisonics { automatic, off, fuma, ambix, n3d };

} // namespace auricle
