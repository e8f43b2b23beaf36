// Arithmetic on any numbers. Each function checks its arguments and raises Guile's errors.
#pragma once

#include "runtime/values/value.h"

#include <compare>

namespace lode {

Value add(Value a, Value b);
Value subtract(Value a, Value b);
Value multiply(Value a, Value b);
Value divide(Value a, Value b);
Value negate(Value number);
Value absolute(Value real);

// Exact, also between exact and inexact numbers. A NaN is unordered.
std::partial_ordering compare_reals(Value a, Value b);
bool numbers_equal(Value a, Value b);

Value to_exact(Value number);
Value to_inexact(Value number);

} // namespace lode
