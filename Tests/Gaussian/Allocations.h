// Counts the bytes that this program asks of operator new, on every thread and under sanitizers too.
// AudioThreadGuard cannot stand in: it counts the calls of one thread, and not their sizes.
#pragma once

#include <cstddef>

namespace cgauss::test {

[[nodiscard]] std::size_t bytesAllocated();

} // namespace cgauss::test
