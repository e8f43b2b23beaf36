// What set-procedure-property! has given to procedures.
#pragma once

#include "runtime/values/value.h"

#include <optional>

namespace lode {

Value given_to(Value procedure); // an alist
void give_properties(Value procedure, Value alist);
std::optional<Value> given_property(Value procedure, Value key);

// The value of the first entry for `key`.
std::optional<Value> find_property(Value alist, Value key);

// Counts the changes to what any procedure has been given.
inline std::uint64_t property_changes = 0;

} // namespace lode
