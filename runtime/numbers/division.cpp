#include "runtime/numbers/division.h"

#include "runtime/numbers/integer.h"

#include <cmath>

namespace lode {
namespace {

// Whether a truncated quotient that left a remainder must take one more step away from zero.
bool steps_away(Rounding rounding, const Division& truncated, Value divisor) {
  const bool negative_rest = integer_sign(truncated.remainder) < 0;
  const bool negative_quotient = negative_rest != (integer_sign(divisor) < 0);
  switch (rounding) {
  case Rounding::Floor: return negative_quotient;
  case Rounding::Ceiling: return !negative_quotient;
  case Rounding::Truncate: return false;
  case Rounding::Euclidean: return negative_rest;
  case Rounding::Nearest:
  case Rounding::Centered: break;
  }
  const int excess =
      mpz_cmpabs(IntegerView(shift_left(truncated.remainder, 1)), IntegerView(divisor));
  if (excess != 0) return excess > 0;
  return rounding == Rounding::Nearest ? is_odd_integer(truncated.quotient) : !negative_rest;
}

Division truncate_integers(Value dividend, Value divisor) {
  if (dividend.is_fixnum() && divisor.is_fixnum())
    return {make_integer(dividend.as_fixnum() / divisor.as_fixnum()),
            Value::fixnum(dividend.as_fixnum() % divisor.as_fixnum())};
  struct Remainder {
    __mpz_struct digits{};
    Remainder() { mpz_init(&digits); }
    ~Remainder() { mpz_clear(&digits); }
  } rest;
  const Value quotient = compute_integer(mpz_tdiv_qr, &rest.digits, dividend, divisor);
  return {quotient, compute_integer(mpz_swap, &rest.digits)};
}

Division divide_integers(Rounding rounding, Value dividend, Value divisor) {
  const Division result = truncate_integers(dividend, divisor);
  if (result.remainder == zero || !steps_away(rounding, result, divisor)) return result;
  if (integer_sign(result.remainder) == integer_sign(divisor))
    return {add_integers(result.quotient, one), subtract_integers(result.remainder, divisor)};
  return {subtract_integers(result.quotient, one), add_integers(result.remainder, divisor)};
}

double round_double(Rounding rounding, double x, bool negative_divisor = false) {
  switch (rounding) {
  case Rounding::Floor: return std::floor(x);
  case Rounding::Ceiling: return std::ceil(x);
  case Rounding::Truncate: return std::trunc(x);
  case Rounding::Nearest: return x == 0 ? x : std::nearbyint(x) + 0.0; // no new -0.0, as in Guile
  case Rounding::Euclidean: return negative_divisor ? std::ceil(x) : std::floor(x);
  case Rounding::Centered: break;
  }
  return negative_divisor ? std::ceil(x - 0.5) : std::floor(x + 0.5);
}

// GMP finds either half of a large division for less than both.
template <Rounding rounding> Value quotient_of(Value dividend, Value divisor) {
  if (dividend.is<Bignum>() && is_exact_integer(divisor) && divisor != zero) {
    if (rounding == Rounding::Truncate) return compute_integer(mpz_tdiv_q, dividend, divisor);
    if (rounding == Rounding::Floor) return compute_integer(mpz_fdiv_q, dividend, divisor);
  }
  return divide_whole(rounding, dividend, divisor).quotient;
}

template <Rounding rounding> Value remainder_of(Value dividend, Value divisor) {
  if (dividend.is<Bignum>() && is_exact_integer(divisor) && divisor != zero) {
    if (rounding == Rounding::Truncate) return compute_integer(mpz_tdiv_r, dividend, divisor);
    if (rounding == Rounding::Floor) return compute_integer(mpz_fdiv_r, dividend, divisor);
  }
  return divide_whole(rounding, dividend, divisor).remainder;
}

template <Rounding rounding, class Operand = Real>
constexpr auto quotient =
    [](Operand x, Operand y) { return quotient_of<rounding>(x.value, y.value); };

template <Rounding rounding, class Operand = Real>
constexpr auto remainder =
    [](Operand x, Operand y) { return remainder_of<rounding>(x.value, y.value); };

template <Rounding rounding>
constexpr auto both = [](Real x, Real y) {
  const Division result = divide_whole(rounding, x.value, y.value);
  return values({result.quotient, result.remainder});
};

template <Rounding rounding>
constexpr auto rounded = [](Real x) { return round_real(rounding, x.value); };

Value least_common_multiple(Value a, Value b) {
  if (a == zero || b == zero) return zero;
  return absolute(multiply_integers(divide_evenly(a, greatest_common_divisor(a, b)), b));
}

Value fold_whole_numbers(Value (*combine)(Value, Value), Value result, Rest numbers) {
  bool exact = true;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    exact = is_exact(expect<WholeNumber>(numbers[i], i == 0 ? 1 : 2).value) && exact;
    result = combine(result, to_exact(numbers[i]));
  }
  return exact ? result : to_inexact(result);
}

// The fraction with the least denominator between two positive exact numbers.
Value simplest_between(Value low, Value high) {
  check_native_stack();
  const Value whole = round_real(Rounding::Floor, low);
  if (is_exact_integer(low)) return low;
  if (compare_reals(add(whole, one), high) <= 0) return add(whole, one);
  const Value rest =
      simplest_between(divide(one, subtract(high, whole)), divide(one, subtract(low, whole)));
  return add(whole, divide(one, rest));
}

Value rationalize(Value x, Value tolerance) {
  if (is_flonum(x) || is_flonum(tolerance)) {
    const bool finite_x = is_exact(x) || std::isfinite(as_flonum(x));
    if (is_flonum(tolerance) && !std::isfinite(as_flonum(tolerance)))
      return make_flonum(finite_x && std::isinf(as_flonum(tolerance)) ? 0 : NAN);
    return finite_x ? to_inexact(rationalize(to_exact(x), to_exact(tolerance))) : x;
  }
  if (compare_reals(x, zero) < 0) return negate(rationalize(negate(x), tolerance));
  const Value low = subtract(x, absolute(tolerance));
  return compare_reals(low, zero) <= 0 ? zero : simplest_between(low, add(x, absolute(tolerance)));
}

using enum Rounding;

constexpr std::array divisions{
    primitive("quotient", Effect::None, "(x y) Divide the integer X by Y, rounding toward zero.",
              quotient<Truncate, WholeNumber>),
    primitive("remainder", Effect::None, "(x y) Return what is left of X by Y, with the sign of X.",
              remainder<Truncate, WholeNumber>),
    primitive("modulo", Effect::None, "(x y) Return what is left of X by Y, with the sign of Y.",
              remainder<Floor, WholeNumber>),
    primitive("floor/", Effect::None, "(x y) Return floor-quotient and floor-remainder.",
              both<Floor>),
    primitive("floor-quotient", Effect::None, "(x y) Divide X by Y, rounding down.",
              quotient<Floor>),
    primitive("floor-remainder", Effect::None, "(x y) Return what floor-quotient leaves.",
              remainder<Floor>),
    primitive("ceiling/", Effect::None, "(x y) Return ceiling-quotient and ceiling-remainder.",
              both<Ceiling>),
    primitive("ceiling-quotient", Effect::None, "(x y) Divide X by Y, rounding up.",
              quotient<Ceiling>),
    primitive("ceiling-remainder", Effect::None, "(x y) Return what ceiling-quotient leaves.",
              remainder<Ceiling>),
    primitive("truncate/", Effect::None, "(x y) Return truncate-quotient and truncate-remainder.",
              both<Truncate>),
    primitive("truncate-quotient", Effect::None, "(x y) Divide X by Y, rounding toward zero.",
              quotient<Truncate>),
    primitive("truncate-remainder", Effect::None, "(x y) Return what truncate-quotient leaves.",
              remainder<Truncate>),
    primitive("round/", Effect::None, "(x y) Return round-quotient and round-remainder.",
              both<Nearest>),
    primitive("round-quotient", Effect::None, "(x y) Divide X by Y, rounding a tie to even.",
              quotient<Nearest>),
    primitive("round-remainder", Effect::None, "(x y) Return what round-quotient leaves.",
              remainder<Nearest>),
    primitive("euclidean/", Effect::None,
              "(x y) Return euclidean-quotient and euclidean-remainder.", both<Euclidean>),
    primitive("euclidean-quotient", Effect::None,
              "(x y) Divide X by Y, leaving no negative remainder.", quotient<Euclidean>),
    primitive("euclidean-remainder", Effect::None, "(x y) Return what euclidean-quotient leaves.",
              remainder<Euclidean>),
    primitive("centered/", Effect::None, "(x y) Return centered-quotient and centered-remainder.",
              both<Centered>),
    primitive("centered-quotient", Effect::None,
              "(x y) Divide X by Y, leaving a remainder in [-|Y|/2, |Y|/2).", quotient<Centered>),
    primitive("centered-remainder", Effect::None, "(x y) Return what centered-quotient leaves.",
              remainder<Centered>),
    primitive("floor", Effect::None, "(x) Round X down to an integer.", rounded<Floor>),
    primitive("ceiling", Effect::None, "(x) Round X up to an integer.", rounded<Ceiling>),
    primitive("truncate", Effect::None, "(x) Round X toward zero.", rounded<Truncate>),
    primitive("round", Effect::None, "(x) Round X to the nearest integer, and a tie to even.",
              rounded<Nearest>),
    primitive(
        "gcd", Effect::None, "(numbers) Return the greatest common divisor of the integers.",
        [](Rest numbers) { return fold_whole_numbers(greatest_common_divisor, zero, numbers); }),
    primitive("lcm", Effect::None, "(numbers) Return the least common multiple of the integers.",
              [](Rest numbers) { return fold_whole_numbers(least_common_multiple, one, numbers); }),
    primitive("rationalize", Effect::None,
              "(x tolerance) Return the simplest fraction within TOLERANCE of X.",
              [](Real x, Real tolerance) { return rationalize(x.value, tolerance.value); }),
};

} // namespace

Division divide_whole(Rounding rounding, Value dividend, Value divisor) {
  if (divisor == zero || (is_flonum(divisor) && as_flonum(divisor) == 0)) numerical_overflow();
  if (is_exact_integer(dividend) && is_exact_integer(divisor))
    return divide_integers(rounding, dividend, divisor);
  if (is_flonum(dividend) || is_flonum(divisor)) {
    const double x = to_double(dividend);
    const double y = to_double(divisor);
    const double whole = round_double(rounding, x / y, y < 0);
    return {make_flonum(whole), make_flonum(x - y * whole)};
  }
  const Division scaled =
      divide_integers(rounding, multiply_integers(numerator_of(dividend), denominator_of(divisor)),
                      multiply_integers(numerator_of(divisor), denominator_of(dividend)));
  const Value scale = multiply_integers(denominator_of(dividend), denominator_of(divisor));
  return {scaled.quotient, make_ratio(scaled.remainder, scale)};
}

Value round_real(Rounding rounding, Value real) {
  if (is_flonum(real)) return make_flonum(round_double(rounding, as_flonum(real)));
  if (!real.is<Ratio>()) return real;
  return divide_integers(rounding, numerator_of(real), denominator_of(real)).quotient;
}

LODE_PRIMITIVES(divisions);

} // namespace lode
