// --trace-load: a line for each file when its load ends.
#pragma once

#include "loader/run/unit.h"

namespace lode {

// Nanoseconds; or zero when there is no tracing.
std::int64_t trace_clock();
void trace_load(const Unit& unit, std::size_t depth, std::int64_t started);
void trace_native_load(std::string_view file, std::size_t depth);

} // namespace lode
