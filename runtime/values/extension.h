// What GOOPS adds to the built-in operations. Until it is loaded, none of this is set. A
// transformer reads no variable to come by these, so a form whose expansion uses one is not kept.
#pragma once

#include "runtime/values/value.h"

#include <string_view>

namespace lode {

// (lambda (a b) ...) for two instances of one class; #f until equal? has a method.
inline Value instance_comparer = False;

// Once this is set, a method may run in place of a numeric primitive.
inline bool is_arithmetic_extended = false;

// Whether the primitive of that name takes numbers, and can have methods for other values.
bool is_extensible_arithmetic(std::string_view name);

} // namespace lode
