// Powers, roots, logarithms and the circular and hyperbolic functions.
#include "runtime/numbers/division.h"
#include "runtime/numbers/integer.h"

#include <cmath>
#include <complex>
#include <numbers>

namespace lode {
namespace {

using Point = std::complex<double>;

Point to_point(Value number) { return {real_part_of(number), imaginary_part_of(number)}; }
Value from_point(Point z) { return make_complex(z.real(), z.imag()); }

// Splits a positive exact number that may lie beyond a double's range into fraction * 2^exponent,
// where the exponent is even.
struct Scaled {
  double fraction;
  std::int64_t exponent;
};

Scaled scale_into_range(Value exact) {
  const auto bits = static_cast<std::int64_t>(magnitude_bits(numerator_of(exact))) -
                    static_cast<std::int64_t>(magnitude_bits(denominator_of(exact)));
  if (std::abs(bits) < 1000) return {to_double(exact), 0};
  const std::int64_t exponent = bits / 2 * 2;
  const Value factor = shift_left(one, static_cast<std::uint64_t>(std::abs(exponent)));
  return {to_double(exponent > 0 ? divide(exact, factor) : multiply(exact, factor)), exponent};
}

bool is_square(Value n) {
  require_working_memory(magnitude_bits(n) / 8);
  return mpz_perfect_square_p(IntegerView(n)) != 0;
}

Value integer_root(Value n) { return compute_integer(mpz_sqrt, n); }

Value square_root(Value z) {
  if (z.is<Complex>()) return from_point(std::sqrt(to_point(z)));
  if (is_flonum(z) && !(as_flonum(z) < 0)) return make_flonum(std::sqrt(as_flonum(z)));
  if (compare_reals(z, zero) < 0) return make_complex(0, to_double(square_root(negate(z))));
  if (is_square(numerator_of(z)) && is_square(denominator_of(z)))
    return make_ratio(integer_root(numerator_of(z)), integer_root(denominator_of(z)));
  const auto [fraction, exponent] = scale_into_range(z);
  return make_flonum(std::scalbln(std::sqrt(fraction), exponent / 2));
}

// `of_real` is the logarithm to some base, and `of_e` is its value at e.
Value logarithm(Value z, double (*of_real)(double), double of_e) {
  if (z == zero) numerical_overflow();
  if (z.is<Complex>())
    return make_complex(of_real(std::abs(to_point(z))), std::arg(to_point(z)) * of_e);
  const auto [fraction, exponent] =
      is_flonum(z) ? Scaled{std::abs(as_flonum(z)), 0} : scale_into_range(absolute(z));
  const double size = of_real(fraction) + static_cast<double>(exponent) * of_real(2);
  const bool negative = std::signbit(to_double(z)) && !std::isnan(size);
  return negative ? make_complex(size, std::numbers::pi * of_e) : make_flonum(size);
}

Value natural_logarithm(Value z) { return logarithm(z, std::log, 1); }

Value exponential(Value z) {
  return is_real(z) ? make_flonum(std::exp(to_double(z))) : from_point(std::exp(to_point(z)));
}

Value power_by_squaring(Value base, Value exponent) {
  Value result = one;
  const IntegerView bits(exponent);
  for (std::size_t bit = 0, count = magnitude_bits(exponent); bit < count; ++bit) {
    if (mpz_tstbit(bits, bit) != 0) result = multiply(result, base);
    if (bit + 1 < count) base = multiply(base, base);
  }
  return result;
}

Value whole_power(Value base, Value exponent) {
  if (exponent == zero) return one;
  if (integer_sign(exponent) < 0) {
    if (numbers_equal(base, zero)) return make_flonum(NAN);
    return whole_power(divide(one, base), negate(exponent));
  }
  if (!is_exact(base) || (base.is_fixnum() && exponent.is_fixnum() && exponent.as_fixnum() < 64))
    return power_by_squaring(base, exponent);
  // Only 0, 1 and -1 survive an exponent this large, and they need only its parity.
  const std::uint64_t count =
      to_uint64(exponent).value_or(UINT64_MAX - (is_odd_integer(exponent) ? 0 : 1));
  const Value numerator = integer_power(numerator_of(base), count);
  if (!base.is<Ratio>()) return numerator;
  return make<Ratio>(numerator, integer_power(denominator_of(base), count));
}

Value power(Value base, Value exponent) {
  if (is_exact_integer(exponent)) return whole_power(base, exponent);
  if (is_real(base) && is_real(exponent) && (!(to_double(base) < 0) || is_integer(exponent)))
    return make_flonum(std::pow(to_double(base), to_double(exponent)));
  if (is_integer(exponent)) return to_inexact(whole_power(base, to_exact(exponent)));
  return exponential(multiply(natural_logarithm(base), exponent));
}

Value modular_power(Value base, Value exponent, Value modulus) {
  if (modulus == zero) numerical_overflow();
  const bool needs_inverse = integer_sign(exponent) < 0;
  if (needs_inverse && greatest_common_divisor(base, modulus) != one) numerical_overflow();
  if (absolute(modulus) == one) return zero;
  const Value result = compute_integer(mpz_powm, base, exponent, absolute(modulus));
  return divide_whole(Rounding::Floor, result, modulus).remainder;
}

// A function that is real between `low` and `high`, and exact at one point.
struct Function {
  double (*of_real)(double);
  Point (*of_complex)(const Point&);
  Value exact_argument = zero;
  Value exact_result = zero;
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  Value operator()(Number z) const {
    if (z.value == exact_argument) return exact_result;
    const double x = real_part_of(z.value);
    if (is_real(z.value) && !(x < low) && !(x > high)) return make_flonum(of_real(x));
    return from_point(of_complex(to_point(z.value)));
  }
};

// Guile's formula, which puts a real argument beyond one below the axis on both sides.
Point arc_sine(const Point& z) {
  const Point turned = std::asinh(Point(0 - z.imag(), z.real()));
  return z.imag() == 0 ? Point(turned.imag(), -std::abs(turned.real()))
                       : Point(turned.imag(), -turned.real());
}

Point arc_cosine(const Point& z) { return std::numbers::pi / 2 - arc_sine(z); }

constexpr std::array functions{
    primitive("sqrt", Effect::None, "(z) Return the principal square root of Z.",
              [](Number z) { return square_root(z.value); }),
    primitive("exact-integer-sqrt", Effect::None,
              "(k) Return the whole square root of K, and what it leaves over.",
              [](Value k) {
                if (!is_exact_integer(k) || integer_sign(k) < 0)
                  wrong_type(1, k, "exact non-negative integer");
                const Value root = integer_root(k);
                return values({root, subtract_integers(k, multiply_integers(root, root))});
              }),
    primitive("expt", Effect::None, "(base exponent) Return BASE to the power EXPONENT.",
              [](Number base, Number exponent) { return power(base.value, exponent.value); }),
    primitive(
        "integer-expt", Effect::None,
        "(base exponent) Return BASE to the power of the exact integer EXPONENT.",
        [](Number base, ExactInteger exponent) { return whole_power(base.value, exponent.value); }),
    primitive("modulo-expt", Effect::None,
              "(base exponent modulus) Return BASE to the power EXPONENT, modulo MODULUS.",
              [](ExactInteger base, ExactInteger exponent, ExactInteger modulus) {
                return modular_power(base.value, exponent.value, modulus.value);
              }),
    primitive("exp", Effect::None, "(z) Return e to the power Z.",
              [](Number z) { return exponential(z.value); }),
    primitive("log", Effect::None, "(z) Return the natural logarithm of Z.",
              [](Number z) { return natural_logarithm(z.value); }),
    primitive("log10", Effect::None, "(z) Return the logarithm of Z to the base ten.",
              [](Number z) { return logarithm(z.value, std::log10, std::numbers::log10e); }),
    primitive("sin", Effect::None, "(z) Return the sine of Z.",
              [](Number z) {
                return Function{std::sin, std::sin}(z);
              }),
    primitive("cos", Effect::None, "(z) Return the cosine of Z.",
              [](Number z) {
                return Function{std::cos, std::cos, zero, one}(z);
              }),
    primitive("tan", Effect::None, "(z) Return the tangent of Z.",
              [](Number z) {
                return Function{std::tan, std::tan}(z);
              }),
    primitive("asin", Effect::None, "(z) Return the arc sine of Z.",
              [](Number z) { return Function{std::asin, arc_sine, zero, zero, -1, 1}(z); }),
    primitive("acos", Effect::None, "(z) Return the arc cosine of Z.",
              [](Number z) { return Function{std::acos, arc_cosine, one, zero, -1, 1}(z); }),
    primitive("atan", Effect::None,
              "(z x) Return the arc tangent of Z or, given X, the angle of the point (X, Z).",
              [](Number z, std::optional<double> x) {
                if (!x) return Function{std::atan, std::atan}(z);
                return make_flonum(std::atan2(expect<double>(z.value, 1), *x));
              }),
    primitive("sinh", Effect::None, "(z) Return the hyperbolic sine of Z.",
              [](Number z) {
                return Function{std::sinh, std::sinh}(z);
              }),
    primitive("cosh", Effect::None, "(z) Return the hyperbolic cosine of Z.",
              [](Number z) {
                return Function{std::cosh, std::cosh, zero, one}(z);
              }),
    primitive("tanh", Effect::None, "(z) Return the hyperbolic tangent of Z.",
              [](Number z) {
                return Function{std::tanh, std::tanh}(z);
              }),
    primitive("asinh", Effect::None, "(z) Return the inverse hyperbolic sine of Z.",
              [](Number z) {
                return Function{std::asinh, std::asinh}(z);
              }),
    primitive("acosh", Effect::None, "(z) Return the inverse hyperbolic cosine of Z.",
              [](Number z) {
                return Function{std::acosh, std::acosh, one, zero, 1}(z);
              }),
    primitive("atanh", Effect::None, "(z) Return the inverse hyperbolic tangent of Z.",
              [](Number z) { return Function{std::atanh, std::atanh, zero, zero, -1, 1}(z); }),
};

} // namespace

LODE_PRIMITIVES(functions);

} // namespace lode
