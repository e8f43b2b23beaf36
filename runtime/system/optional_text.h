// A string that a C function takes as a null pointer when there is none.
#pragma once

#include "runtime/kernel/system_call.h"

namespace lode {

using OptionalText = std::optional<SystemText>;

inline const char* or_null(const OptionalText& text) { return text ? text->c_str() : nullptr; }

} // namespace lode
