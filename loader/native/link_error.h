// The dynamic linker's failures, as Guile raises them.
#pragma once

#include "runtime/values/value.h"

#include <string_view>

namespace lode {

// `details` is plain text to follow the message.
[[noreturn]] void raise_unlinkable(Value file, std::string_view reason,
                                   std::string_view details = {});
[[noreturn]] void raise_unresolved(std::string_view symbol, std::string_view reason);

} // namespace lode
