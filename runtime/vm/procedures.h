// What can be asked about a procedure.
#pragma once

#include "runtime/values/value.h"

#include <optional>

namespace lode {

struct Symbol;

// A symbol, or #f.
Value procedure_name(Value procedure);
// What set-procedure-property! has given it.
Value given_to(Value procedure); // an alist
std::optional<Value> given_property(Value procedure, Value key);
// Counts the changes to what any procedure has been given.
inline std::uint64_t property_changes = 0;

} // namespace lode
