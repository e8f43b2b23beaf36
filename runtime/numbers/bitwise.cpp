// Exact integers as bits, in two's complement.
#include "runtime/numbers/division.h"
#include "runtime/numbers/integer.h"

namespace lode {
namespace {

using BitOperation = void (*)(mpz_ptr, mpz_srcptr, mpz_srcptr);

// A fixnum's tag is zero, so and, or and xor work on the tagged word.
template <class OnWords>
Value fold_bits(Rest integers, Value result, OnWords on_words, BitOperation on_bignums) {
  for (std::size_t i = 0; i < integers.size(); ++i) {
    const Value n = expect<ExactInteger>(integers[i], i == 0 ? 1 : 2).value;
    if (i == 0) {
      result = n;
    } else if (result.is_fixnum() && n.is_fixnum()) {
      result = Value::from_bits(on_words(result.bits(), n.bits()));
    } else {
      result = compute_integer(on_bignums, result, n);
    }
  }
  return result;
}

Value bitwise_and(Rest integers) {
  const auto on_words = [](std::uint64_t a, std::uint64_t b) { return a & b; };
  return fold_bits(integers, Value::fixnum(-1), on_words, mpz_and);
}

Value complement(Value n) { return subtract_integers(Value::fixnum(-1), n); }

// A negative integer has the length and the count of its complement.
Value without_sign(Value n) { return integer_sign(n) < 0 ? complement(n) : n; }

std::uint64_t shift_distance(Value count) {
  return to_uint64(absolute(count)).value_or(UINT64_MAX);
}

Value shift(Value n, Value count) {
  if (n.is_fixnum() && count.is_fixnum() && std::abs(count.as_fixnum()) < 62) {
    const std::int64_t by = count.as_fixnum();
    const Value result = Value::fixnum(by < 0 ? n.as_fixnum() >> -by : n.as_fixnum() << by);
    if (by < 0 || result.as_fixnum() >> by == n.as_fixnum()) return result;
  }
  const std::uint64_t distance = shift_distance(count);
  return integer_sign(count) < 0 ? shift_right(n, distance) : shift_left(n, distance);
}

Value shift_to_nearest(Value n, Value count) {
  if (integer_sign(count) >= 0) return shift(n, count);
  const std::uint64_t distance = shift_distance(count);
  if (distance > magnitude_bits(n)) return zero;
  return divide_whole(Rounding::Nearest, n, shift_left(one, distance)).quotient;
}

Value extract_bits(Value n, std::size_t start, std::size_t end) {
  if (end < start) out_of_range(3, Value::fixnum(end));
  const Value shifted = shift_right(n, start);
  if (integer_sign(n) >= 0 && end >= magnitude_bits(n)) return shifted;
  return bitwise_and(std::array{shifted, subtract_integers(shift_left(one, end - start), one)});
}

constexpr std::array bit_operations{
    primitive("logand", Effect::None,
              "(integers) Return the bits that are set in all the integers.",
              [](Rest integers) { return bitwise_and(integers); }),
    primitive("logior", Effect::None,
              "(integers) Return the bits that are set in any of the integers.",
              [](Rest integers) {
                const auto on_words = [](std::uint64_t a, std::uint64_t b) { return a | b; };
                return fold_bits(integers, zero, on_words, mpz_ior);
              }),
    primitive("logxor", Effect::None,
              "(integers) Return the bits that are set in an odd number of the integers.",
              [](Rest integers) {
                const auto on_words = [](std::uint64_t a, std::uint64_t b) { return a ^ b; };
                return fold_bits(integers, zero, on_words, mpz_xor);
              }),
    primitive("lognot", Effect::None, "(n) Return N with each bit inverted.",
              [](ExactInteger n) { return complement(n.value); }),
    primitive("logtest", Effect::None, "(j k) Return #t if some bit is set in both J and K.",
              [](Value j, Value k) {
                return bitwise_and(std::array{j, k}) != zero;
              }),
    primitive("logbit?", Effect::None, "(index n) Return #t if bit number INDEX of N is set.",
              [](std::size_t index, ExactInteger n) {
                return mpz_tstbit(IntegerView(n.value), index) != 0;
              }),
    primitive("logcount", Effect::None, "(n) Count the bits of N that differ from its sign.",
              [](ExactInteger n) { return mpz_popcount(IntegerView(without_sign(n.value))); }),
    primitive("integer-length", Effect::None,
              "(n) Return the number of bits in N, apart from its sign.",
              [](ExactInteger n) { return magnitude_bits(without_sign(n.value)); }),
    primitive("ash", Effect::None, "(n count) Multiply N by two to the power COUNT, rounding down.",
              [](ExactInteger n, ExactInteger count) { return shift(n.value, count.value); }),
    primitive(
        "round-ash", Effect::None,
        "(n count) Multiply N by two to the power COUNT, rounding to the nearest.",
        [](ExactInteger n, ExactInteger count) { return shift_to_nearest(n.value, count.value); }),
    primitive("bit-extract", Effect::None,
              "(n start end) Return the bits of N from START up to END.",
              [](ExactInteger n, std::size_t start, std::size_t end) {
                return extract_bits(n.value, start, end);
              }),
};

} // namespace

LODE_PRIMITIVES(bit_operations);

} // namespace lode
