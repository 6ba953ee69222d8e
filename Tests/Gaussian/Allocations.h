// Counts what this program asks of operator new, on every thread.
#pragma once

#include <cstddef>

namespace cgauss::test {

[[nodiscard]] std::size_t bytesAllocated();

} // namespace cgauss::test
