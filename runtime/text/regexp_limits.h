// The C library's compiler of regular expressions recurses without a check, and copies an operand
// for each repeat, so a pattern is measured before it is handed over.
#pragma once

#include <string_view>

namespace lode {

inline constexpr std::size_t regexp_nesting_limit = 1000;

bool is_within_regexp_limits(std::string_view pattern, bool extended);

} // namespace lode
