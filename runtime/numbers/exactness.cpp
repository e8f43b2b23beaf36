// Moving between exact and inexact numbers.
#include "runtime/numbers/integer.h"

#include <cmath>

namespace lode {
namespace {

constexpr std::int64_t significand_bits = 53;
constexpr std::int64_t least_exponent = -1074; // of the lowest bit that a double can hold
constexpr std::int64_t greatest_exponent = 1024;

// Rounds the quotient of two positive integers once, to the nearest double and to even on a tie.
double nearest_quotient(Value numerator, Value denominator) {
  const auto size = static_cast<std::int64_t>(magnitude_bits(numerator)) -
                    static_cast<std::int64_t>(magnitude_bits(denominator));
  if (size > greatest_exponent + 1) return HUGE_VAL;
  // Keep at least two bits below those of the result.
  const std::int64_t scale = std::max(size - significand_bits, least_exponent) - 2;
  if (scale < 0) numerator = shift_left(numerator, static_cast<std::uint64_t>(-scale));
  if (scale > 0) denominator = shift_left(denominator, static_cast<std::uint64_t>(scale));
  const Value quotient = compute_integer(mpz_tdiv_q, numerator, denominator);
  const bool is_short = compare_integers(multiply_integers(quotient, denominator), numerator) != 0;
  const auto bits = static_cast<std::int64_t>(magnitude_bits(quotient));
  const std::int64_t dropped = std::max<std::int64_t>(bits - significand_bits, 2);
  const std::int64_t half = std::int64_t{1} << (dropped - 1);
  const std::int64_t rest = quotient.as_fixnum() & (2 * half - 1);
  std::int64_t kept = quotient.as_fixnum() >> dropped;
  if (rest > half || (rest == half && (is_short || kept % 2 == 1))) ++kept;
  return std::ldexp(static_cast<double>(kept), static_cast<int>(scale + dropped));
}

Value double_to_exact(double x) {
  if (std::abs(x) < 0x1p61 && x == std::trunc(x))
    return Value::fixnum(static_cast<std::int64_t>(x));
  int exponent = 0;
  const double fraction = std::frexp(x, &exponent);
  const auto digits = Value::fixnum(static_cast<std::int64_t>(fraction * 0x1p53));
  const std::int64_t scale = exponent - significand_bits;
  if (scale >= 0) return shift_left(digits, static_cast<std::uint64_t>(scale));
  return make_ratio(digits, shift_left(one, static_cast<std::uint64_t>(-scale)));
}

} // namespace

bool is_integer(Value value) {
  if (!is_flonum(value)) return is_exact_integer(value);
  const double x = as_flonum(value);
  return std::isfinite(x) && x == std::trunc(x);
}

double exact_to_double(Value exact) {
  const Value numerator = numerator_of(exact);
  const Value denominator = denominator_of(exact);
  if (magnitude_bits(numerator) <= significand_bits &&
      magnitude_bits(denominator) <= significand_bits)
    return to_double(numerator) / to_double(denominator);
  return integer_sign(numerator) * nearest_quotient(absolute(numerator), denominator);
}

Value to_exact(Value number) {
  if (is_exact(number)) return number;
  if (!is_number(number) || imaginary_part_of(number) != 0) wrong_type(1, number);
  if (!std::isfinite(real_part_of(number))) out_of_range(1, number);
  return double_to_exact(real_part_of(number));
}

Value to_inexact(Value number) {
  if (is_exact(number)) return make_flonum(to_double(number));
  return expect<Number>(number, 1).value;
}

} // namespace lode
