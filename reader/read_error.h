// The one way in which the reader fails.
#pragma once

#include "runtime/values/syntax.h"

#include <string>
#include <string_view>

namespace lode {

struct Place {
  std::size_t line;   // from 1
  std::size_t column; // from 0; a tab advances to a multiple of eight
};

// "file:line:column" with the column counted from 1, and safe inside a format string.
std::string describe_place(SourceId source, Place place);

// Throws to read-error with (#f "file:line:column: message" arguments (file line column)).
[[noreturn]] void read_error(SourceId source, Place place, std::string_view message,
                             Value arguments = Null);

} // namespace lode
