// Reads a file as data, in any encoding that a source file may have.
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

} // namespace lode
