// Reads as much of a file as can be read, with a fault as text rather than as an error.
#pragma once

#include "runtime/values/value.h"

#include <string>
#include <string_view>

namespace lode {

struct DataFile {
  Value forms;         // a list of those before any fault, as the source reader wraps them
  std::string problem; // "file:line:column: cause", or empty
};

DataFile read_data(std::string_view bytes, std::string_view file);

// The SchemeError that reading `file` has just thrown, as "file:line:column: cause".
std::string describe_read_error(std::string_view file);

} // namespace lode
