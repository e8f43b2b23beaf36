#include "runtime/numbers/arithmetic.h"

#include "runtime/numbers/integer.h"

#include <cmath>

namespace lode {
namespace {

// The lowest level of the tower that holds both of two numbers.
enum class Level : std::uint8_t { Integer, Ratio, Flonum, Complex };

Level level_of(Value number, std::size_t position) {
  if (number.is_fixnum()) return Level::Integer;
  if (is_flonum(number)) return Level::Flonum;
  if (number.is<Bignum>()) return Level::Integer;
  if (number.is<Ratio>()) return Level::Ratio;
  if (number.is<Complex>()) return Level::Complex;
  wrong_type(position, number);
}

Level common_level(Value a, Value b) {
  const Level first = level_of(a, 1);
  return std::max(first, level_of(b, 2));
}

// Of coprime integers, the denominator not zero.
Value make_reduced_ratio(Value numerator, Value denominator) {
  if (integer_sign(denominator) < 0) {
    numerator = negate(numerator);
    denominator = negate(denominator);
  }
  return denominator == one ? numerator : make<Ratio>(numerator, denominator);
}

Value combine_ratios(Value (*combine)(Value, Value), Value a, Value b) {
  const Value numerator = combine(multiply_integers(numerator_of(a), denominator_of(b)),
                                  multiply_integers(numerator_of(b), denominator_of(a)));
  return make_ratio(numerator, multiply_integers(denominator_of(a), denominator_of(b)));
}

// a times numerator/denominator. Cancelling first keeps the divisors' search small.
Value scale_ratio(Value a, Value numerator, Value denominator) {
  const Value first = greatest_common_divisor(numerator_of(a), denominator);
  const Value second = greatest_common_divisor(numerator, denominator_of(a));
  return make_reduced_ratio(
      multiply_integers(divide_evenly(numerator_of(a), first), divide_evenly(numerator, second)),
      multiply_integers(divide_evenly(denominator_of(a), second),
                        divide_evenly(denominator, first)));
}

Value multiply_complex(Value a, Value b) {
  if (!a.is<Complex>()) std::swap(a, b);
  const Complex& z = *a.as<Complex>();
  const double x = real_part_of(b);
  if (!b.is<Complex>()) return make_complex(z.real * x, z.imaginary * x);
  const double y = imaginary_part_of(b);
  return make_complex(z.real * x - z.imaginary * y, z.real * y + z.imaginary * x);
}

// Smith's method, which avoids squaring the divisor's parts. A real dividend has no imaginary
// zero to add, which could change the sign of a zero in the result.
Value divide_complex(Value dividend, Value divisor) {
  const double a = real_part_of(dividend);
  const double b = imaginary_part_of(dividend);
  const double c = real_part_of(divisor);
  const double d = imaginary_part_of(divisor);
  if (!divisor.is<Complex>()) return make_complex(a / c, b / c);
  if (std::abs(c) <= std::abs(d)) {
    const double slope = c / d;
    const double scale = d * (1 + slope * slope);
    if (!dividend.is<Complex>()) return make_complex(a * slope / scale, -a / scale);
    return make_complex((a * slope + b) / scale, (b * slope - a) / scale);
  }
  const double slope = d / c;
  const double scale = c * (1 + slope * slope);
  if (!dividend.is<Complex>()) return make_complex(a / scale, -(a * slope) / scale);
  return make_complex((a + b * slope) / scale, (b - a * slope) / scale);
}

bool converts_exactly(Value real) {
  return is_flonum(real) || (real.is_fixnum() && magnitude_bits(real) <= 53);
}

} // namespace

Value make_ratio(Value numerator, Value denominator) {
  if (denominator == zero) numerical_overflow();
  const Value common = greatest_common_divisor(numerator, denominator);
  return make_reduced_ratio(divide_evenly(numerator, common), divide_evenly(denominator, common));
}

Value make_rectangular(Value real, Value imaginary) {
  return imaginary == zero ? real : make_complex(to_double(real), to_double(imaginary));
}

Value make_polar(Value magnitude, Value angle) {
  if (magnitude == zero || angle == zero) return magnitude;
  const double length = to_double(magnitude);
  const double turn = to_double(angle);
  if (length == 0 && !std::isfinite(turn)) return make_complex(0, 0);
  return make_complex(length * std::cos(turn), length * std::sin(turn));
}

Value add(Value a, Value b) {
  switch (common_level(a, b)) {
  case Level::Integer: return add_integers(a, b);
  case Level::Ratio: return combine_ratios(add_integers, a, b);
  case Level::Flonum: return make_flonum(to_double(a) + to_double(b));
  case Level::Complex: break;
  }
  if (!a.is<Complex>()) std::swap(a, b);
  const double imaginary = imaginary_part_of(a);
  return make_complex(real_part_of(a) + real_part_of(b),
                      b.is<Complex>() ? imaginary + imaginary_part_of(b) : imaginary);
}

Value subtract(Value a, Value b) {
  switch (common_level(a, b)) {
  case Level::Integer: return subtract_integers(a, b);
  case Level::Ratio: return combine_ratios(subtract_integers, a, b);
  case Level::Flonum: return a == zero ? negate(b) : make_flonum(to_double(a) - to_double(b));
  case Level::Complex: break;
  }
  return a == zero ? negate(b) : add(a, negate(b));
}

Value multiply(Value a, Value b) {
  switch (common_level(a, b)) {
  case Level::Integer: return multiply_integers(a, b);
  case Level::Ratio: return scale_ratio(a, numerator_of(b), denominator_of(b));
  case Level::Flonum: return make_flonum(to_double(a) * to_double(b));
  case Level::Complex: break;
  }
  return multiply_complex(a, b);
}

Value divide(Value a, Value b) {
  const Level level = common_level(a, b);
  if (b == zero) numerical_overflow();
  switch (level) {
  case Level::Integer: return make_ratio(a, b);
  case Level::Ratio: return scale_ratio(a, denominator_of(b), numerator_of(b));
  case Level::Flonum: return make_flonum(to_double(a) / to_double(b));
  case Level::Complex: break;
  }
  return divide_complex(a, b);
}

Value negate(Value number) {
  switch (level_of(number, 1)) {
  case Level::Integer: return subtract_integers(zero, number);
  case Level::Ratio: return make<Ratio>(negate(numerator_of(number)), denominator_of(number));
  case Level::Flonum: return make_flonum(-as_flonum(number));
  case Level::Complex: break;
  }
  return make_complex(-real_part_of(number), -imaginary_part_of(number));
}

Value absolute(Value real) {
  if (is_flonum(real)) return make_flonum(std::abs(as_flonum(real)));
  return integer_sign(numerator_of(expect<Real>(real, 1).value)) < 0 ? negate(real) : real;
}

std::partial_ordering compare_reals(Value a, Value b) {
  if (a.is_fixnum() && b.is_fixnum()) return a.as_fixnum() <=> b.as_fixnum();
  if (converts_exactly(a) && converts_exactly(b)) return to_double(a) <=> to_double(b);
  expect<Real>(a, 1);
  expect<Real>(b, 2);
  if (is_flonum(a) && !std::isfinite(as_flonum(a))) return as_flonum(a) <=> 0.0;
  if (is_flonum(b) && !std::isfinite(as_flonum(b))) return 0.0 <=> as_flonum(b);
  a = to_exact(a);
  b = to_exact(b);
  if (!a.is<Ratio>() && !b.is<Ratio>()) return compare_integers(a, b) <=> 0;
  return compare_reals(multiply_integers(numerator_of(a), denominator_of(b)),
                       multiply_integers(numerator_of(b), denominator_of(a)));
}

bool numbers_equal(Value a, Value b) {
  if (common_level(a, b) != Level::Complex) return std::is_eq(compare_reals(a, b));
  const auto real_part = [](Value z) { return is_real(z) ? z : make_flonum(real_part_of(z)); };
  return imaginary_part_of(a) == imaginary_part_of(b) && numbers_equal(real_part(a), real_part(b));
}

} // namespace lode
