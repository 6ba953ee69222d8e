// The benchmark suites. Each throws if its contenders' outputs disagree.
#pragma once

#include "Benchmarks/Case.h"

namespace auricle::bench {} // namespace auricle::bench
