// The C library's compiler of regular expressions recurses without a check, and copies an operand
// for each repeat, so a pattern is measured before it is handed over.
#pragma once

#include <string_view>

namespace lode {

// Why the pattern is refused, or null.
const char* exceeded_regexp_limit(std::string_view pattern, bool extended);

} // namespace lode
