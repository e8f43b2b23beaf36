// The numeric tower: fixnum, bignum, ratio, flonum and inexact complex. Each exact number has one
// form: a bignum never fits a fixnum, and a ratio is in lowest terms with a denominator above one.
#pragma once

#include "runtime/primitives/primitive.h"

namespace lode {

struct Bignum : Tagged<Type::Bignum> { // size: the number of limbs
  static constexpr std::uint8_t negative = 1;
  using Tagged::Tagged;
  bool is_negative() const { return (flags & negative) != 0; }
  // The magnitude, least significant limb first. The last is not zero.
  std::span<std::uint64_t> limbs() { return {reinterpret_cast<std::uint64_t*>(this + 1), size}; }
};

struct Ratio : Tagged<Type::Ratio> {
  Value numerator;
  Value denominator;
  Ratio(Value numerator, Value denominator) : numerator(numerator), denominator(denominator) {}
};

struct Complex : Tagged<Type::Complex> {
  double real;
  double imaginary;
  Complex(double real, double imaginary) : real(real), imaginary(imaginary) {}
};

inline bool is_exact_integer(Value value) { return value.is_fixnum() || value.is<Bignum>(); }
inline bool is_exact(Value value) { return is_exact_integer(value) || value.is<Ratio>(); }
inline bool is_real(Value value) { return is_flonum(value) || is_exact(value); }
inline bool is_number(Value value) { return is_real(value) || value.is<Complex>(); }
bool is_integer(Value value); // exact or not

Value make_integer(std::int64_t n);
Value make_unsigned_integer(std::uint64_t n);
Value make_integer(std::span<const std::uint64_t> magnitude, bool negative);
// Of exact integers, which it reduces. Raises numerical-overflow for a zero denominator.
Value make_ratio(Value numerator, Value denominator);
inline Value make_complex(double real, double imaginary) {
  return new (allocate(sizeof(Complex), Holds::Bytes)) Complex(real, imaginary);
}

// Nothing unless the value is an exact integer that fits.
std::optional<std::int64_t> to_int64(Value value);
std::optional<std::uint64_t> to_uint64(Value value);

// The nearest double to an exact number.
double exact_to_double(Value exact);
// Unchecked: the value is real.
inline double to_double(Value real) {
  if (real.is_fixnum()) return static_cast<double>(real.as_fixnum());
  return is_flonum(real) ? as_flonum(real) : exact_to_double(real);
}

// Takes any real number.
template <> struct Argument<double> {
  static double from(Value value, std::size_t position) {
    if (!is_real(value)) wrong_type(position, value);
    return to_double(value);
  }
};

} // namespace lode
