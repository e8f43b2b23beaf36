// Division with a whole quotient, under each rule for rounding it.
#pragma once

#include "runtime/values/value.h"

namespace lode {

enum class Rounding : std::uint8_t {
  Floor,
  Ceiling,
  Truncate,
  Nearest,   // a tie goes to the even quotient
  Euclidean, // the remainder is not negative
  Centered,  // the remainder is at least -|divisor|/2 and below |divisor|/2
};

struct Division {
  Value quotient;
  Value remainder;
};

// Of real numbers, unchecked. Raises numerical-overflow for a zero divisor.
Division divide_whole(Rounding rounding, Value dividend, Value divisor);
Value round_real(Rounding rounding, Value real);

} // namespace lode
