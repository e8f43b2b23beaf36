// The predicates on numbers, the four operations, comparisons and the parts of a number.
#include "runtime/numbers/integer.h"

#include <cmath>
#include <numbers>

namespace lode {
namespace {

template <Value (*combine)(Value, Value)> Value fold(Value first, Rest more) {
  if (more.empty()) return expect<Number>(first, 1).value;
  for (const Value number : more) first = combine(first, number);
  return first;
}

template <class Holds> bool all_neighbours(Rest numbers, Holds holds) {
  for (std::size_t i = 1; i < numbers.size(); ++i)
    if (!holds(numbers[i - 1], numbers[i])) return false;
  return true;
}

template <bool (*holds)(std::partial_ordering)>
constexpr auto ordered = [](Rest numbers) {
  return all_neighbours(numbers, [](Value a, Value b) { return holds(compare_reals(a, b)); });
};

// The result is inexact if either is, a NaN wins, and -0.0 lies below 0.0.
template <bool greatest> Value extreme(Value a, Value b) {
  const std::partial_ordering order = compare_reals(a, b);
  if (!is_flonum(a) && !is_flonum(b)) return (greatest ? order < 0 : order > 0) ? b : a;
  if (order == std::partial_ordering::unordered) return make_flonum(NAN);
  const bool b_is_greater = order == 0 ? std::signbit(to_double(a)) : order < 0;
  return to_inexact(b_is_greater == greatest ? b : a);
}

Value part_of_fraction(Value (*part)(Value), Value real, double if_infinite) {
  if (!is_flonum(real)) return part(real);
  if (std::isinf(as_flonum(real))) return make_flonum(if_infinite);
  return to_inexact(part(to_exact(real)));
}

bool is_finite(Value real) { return !is_flonum(real) || std::isfinite(as_flonum(real)); }

bool is_odd(Value integer) {
  return is_flonum(integer) ? std::fmod(as_flonum(integer), 2) != 0 : is_odd_integer(integer);
}

constexpr std::array predicates{
    primitive("number?", Effect::None, "(x) Return #t if X is a number.",
              [](Value x) { return is_number(x); }),
    primitive("complex?", Effect::None, "(x) Return #t if X is a number.",
              [](Value x) { return is_number(x); }),
    primitive("real?", Effect::None, "(x) Return #t if X is a real number.",
              [](Value x) { return is_real(x); }),
    primitive("rational?", Effect::None, "(x) Return #t if X is a finite real number.",
              [](Value x) { return is_real(x) && is_finite(x); }),
    primitive("integer?", Effect::None, "(x) Return #t if X is an integer, exact or not.",
              [](Value x) { return is_integer(x); }),
    primitive("exact-integer?", Effect::None, "(x) Return #t if X is an exact integer.",
              [](Value x) { return is_exact_integer(x); }),
    primitive("exact?", Effect::None, "(z) Return #t if the number Z is exact.",
              [](Number z) { return is_exact(z.value); }),
    primitive("inexact?", Effect::None, "(z) Return #t if the number Z is inexact.",
              [](Number z) { return !is_exact(z.value); }),
    primitive("finite?", Effect::None, "(x) Return #t if X is neither infinite nor a NaN.",
              [](Real x) { return is_finite(x.value); }),
    primitive("inf?", Effect::None, "(x) Return #t if X is +inf.0 or -inf.0.",
              [](Real x) { return is_flonum(x.value) && std::isinf(as_flonum(x.value)); }),
    primitive("nan?", Effect::None, "(x) Return #t if X is a NaN.",
              [](Real x) { return is_flonum(x.value) && std::isnan(as_flonum(x.value)); }),
    primitive("zero?", Effect::None, "(z) Return #t if Z is zero.",
              [](Value z) { return z.is_fixnum() ? z == zero : numbers_equal(z, zero); }),
    primitive("positive?", Effect::None, "(x) Return #t if X is above zero.",
              [](Value x) { return compare_reals(x, zero) > 0; }),
    primitive("negative?", Effect::None, "(x) Return #t if X is below zero.",
              [](Value x) { return compare_reals(x, zero) < 0; }),
    primitive("odd?", Effect::None, "(n) Return #t if the integer N is odd.",
              [](WholeNumber n) { return is_odd(n.value); }),
    primitive("even?", Effect::None, "(n) Return #t if the integer N is even.",
              [](WholeNumber n) { return !is_odd(n.value); }),
    primitive("=", Effect::None, "(numbers) Return #t if the numbers are all equal.",
              [](Rest numbers) { return all_neighbours(numbers, numbers_equal); }),
    primitive("<", Effect::None, "(numbers) Return #t if each number is below the next.",
              ordered<std::is_lt>),
    primitive(">", Effect::None, "(numbers) Return #t if each number is above the next.",
              ordered<std::is_gt>),
    primitive("<=", Effect::None, "(numbers) Return #t if no number is above the next.",
              ordered<std::is_lteq>),
    primitive(">=", Effect::None, "(numbers) Return #t if no number is below the next.",
              ordered<std::is_gteq>),
};

constexpr std::array operations{
    primitive(
        "+", Effect::None, "(terms) Return the sum of the numbers.",
        [](Rest terms) { return terms.empty() ? zero : fold<add>(terms[0], terms.subspan(1)); }),
    primitive("*", Effect::None, "(factors) Return the product of the numbers.",
              [](Rest factors) {
                return factors.empty() ? one : fold<multiply>(factors[0], factors.subspan(1));
              }),
    primitive(
        "-", Effect::None,
        "(z more) Subtract the other numbers from Z, or negate Z if it is alone.",
        [](Value z, Rest more) { return more.empty() ? negate(z) : fold<subtract>(z, more); }),
    primitive("/", Effect::None,
              "(z more) Divide Z by the other numbers, or invert Z if it is alone.",
              [](Number z, Rest more) {
                return more.empty() ? divide(one, z.value) : fold<divide>(z.value, more);
              }),
    primitive("1+", Effect::None, "(z) Return Z plus one.", [](Value z) { return add(z, one); }),
    primitive("1-", Effect::None, "(z) Return Z minus one.",
              [](Value z) { return subtract(z, one); }),
    primitive("abs", Effect::None, "(x) Return the absolute value of X.",
              [](Value x) { return absolute(x); }),
    primitive("max", Effect::None, "(x more) Return the greatest of the numbers.",
              [](Real x, Rest more) { return fold<extreme<true>>(x.value, more); }),
    primitive("min", Effect::None, "(x more) Return the least of the numbers.",
              [](Real x, Rest more) { return fold<extreme<false>>(x.value, more); }),
    primitive("exact->inexact", Effect::None, "(z) Return the inexact number nearest to Z.",
              [](Value z) { return to_inexact(z); }),
    primitive("inexact->exact", Effect::None, "(z) Return the exact number that equals Z.",
              [](Value z) { return to_exact(z); }),
    primitive("numerator", Effect::None, "(x) Return the numerator of X in lowest terms.",
              [](Real x) {
                const bool is_zero = is_flonum(x.value) && as_flonum(x.value) == 0;
                return is_zero ? x.value
                               : part_of_fraction(numerator_of, x.value, to_double(x.value));
              }),
    primitive("denominator", Effect::None, "(x) Return the denominator of X in lowest terms.",
              [](Real x) { return part_of_fraction(denominator_of, x.value, 1); }),
    primitive(
        "make-rectangular", Effect::None,
        "(real imaginary) Return the number with the parts REAL and IMAGINARY.",
        [](Real real, Real imaginary) { return make_rectangular(real.value, imaginary.value); }),
    primitive("make-polar", Effect::None,
              "(magnitude angle) Return the number with that MAGNITUDE and ANGLE.",
              [](Real magnitude, Real angle) { return make_polar(magnitude.value, angle.value); }),
    primitive(
        "real-part", Effect::None, "(z) Return the real part of Z.",
        [](Number z) { return is_real(z.value) ? z.value : make_flonum(real_part_of(z.value)); }),
    primitive(
        "imag-part", Effect::None, "(z) Return the imaginary part of Z.",
        [](Number z) { return is_real(z.value) ? zero : make_flonum(imaginary_part_of(z.value)); }),
    primitive("magnitude", Effect::None, "(z) Return the distance of Z from zero.",
              [](Number z) {
                if (is_real(z.value)) return absolute(z.value);
                return make_flonum(std::hypot(real_part_of(z.value), imaginary_part_of(z.value)));
              }),
    primitive("angle", Effect::None, "(z) Return the angle of Z, in radians.",
              [](Number z) {
                if (is_exact(z.value))
                  return compare_reals(z.value, zero) < 0 ? std::numbers::pi : 0;
                return std::atan2(imaginary_part_of(z.value), real_part_of(z.value));
              }),
    primitive("inf", Effect::None, "Return +inf.0.", [] { return HUGE_VAL; }),
    primitive("nan", Effect::None, "Return +nan.0.", [] { return double{NAN}; }),
    definition("most-positive-fixnum", [] { return Value::max_fixnum; }),
    definition("most-negative-fixnum", [] { return Value::min_fixnum; }),
};

} // namespace

LODE_PRIMITIVES(predicates);
LODE_PRIMITIVES(operations);

} // namespace lode
