// The loads that are under way, for messages. It is defined in run/load.cpp.
#pragma once

#include "runtime/values/syntax.h"

#include <vector>

namespace lode {

// The top-level form that each is running or expanding, innermost first.
std::vector<SourcePosition> load_chain();

} // namespace lode
