// SRFI 105's meaning of a list in braces.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// {a + b + c} is (+ a b c), and {a + b * c} is ($nfx$ a + b * c). The elements may be syntax
// objects.
Value from_infix(Value elements);

} // namespace lode
