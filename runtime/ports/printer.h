// The printed forms of values. Deep or circular data neither overflows the stack nor loops.
#pragma once

#include "runtime/values/value.h"

#include <string>

namespace lode {

// As UTF-8.
std::string write_to_string(Value value);
std::string display_to_string(Value value);

} // namespace lode
