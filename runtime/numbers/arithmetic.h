// Arithmetic on any numbers. Each function checks its arguments and raises Guile's errors.
#pragma once

#include "runtime/numbers/number.h"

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

// Of an exact number, unchecked.
inline Value numerator_of(Value exact) {
  return exact.is<Ratio>() ? exact.as<Ratio>()->numerator : exact;
}
inline Value denominator_of(Value exact) {
  return exact.is<Ratio>() ? exact.as<Ratio>()->denominator : Value::fixnum(1);
}

// Of any number, unchecked.
inline double real_part_of(Value number) {
  return number.is<Complex>() ? number.as<Complex>()->real : to_double(number);
}
inline double imaginary_part_of(Value number) {
  return number.is<Complex>() ? number.as<Complex>()->imaginary : 0.0;
}

// Of real numbers. An exact zero as the second gives the first back.
Value make_rectangular(Value real, Value imaginary);
Value make_polar(Value magnitude, Value angle);

// Arguments that keep their exactness.
template <bool (*accepts)(Value)> struct NumberThat { Value value; };
using Number = NumberThat<is_number>;
using Real = NumberThat<is_real>;
using WholeNumber = NumberThat<is_integer>;
using ExactInteger = NumberThat<is_exact_integer>;

template <bool (*accepts)(Value)> struct Argument<NumberThat<accepts>> {
  static NumberThat<accepts> from(Value value, std::size_t position) {
    if (!value.is_fixnum() && !accepts(value)) wrong_type(position, value);
    return {value};
  }
};

} // namespace lode
