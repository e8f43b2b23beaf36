// R6RS's arithmetic on fixnums alone. A result that is no fixnum is a numerical overflow.
#include "runtime/numbers/division.h"
#include "runtime/numbers/integer.h"

#include <algorithm>
#include <functional>

namespace lode {
namespace {

struct Fixnum {
  std::int64_t n;
};

} // namespace

template <> struct Argument<Fixnum> {
  static Fixnum from(Value value, std::size_t position) {
    if (!value.is_fixnum()) wrong_type(position, value, "fixnum");
    return {value.as_fixnum()};
  }
};

namespace {

constexpr std::int64_t fixnum_width = 62;

bool fits(std::int64_t n) { return n >= Value::min_fixnum && n <= Value::max_fixnum; }

std::int64_t in_range(std::int64_t n) {
  if (!fits(n)) numerical_overflow();
  return n;
}

std::int64_t product(std::int64_t a, std::int64_t b) {
  std::int64_t result = 0;
  if (__builtin_mul_overflow(a, b, &result)) numerical_overflow();
  return in_range(result);
}

template <class Combine> std::int64_t fold(std::int64_t result, Rest fixnums, Combine combine) {
  for (std::size_t i = 0; i < fixnums.size(); ++i)
    result = combine(result, expect<Fixnum>(fixnums[i], i + 1).n);
  return result;
}

template <Rounding rounding, Value Division::*part>
constexpr auto divided = [](Fixnum a, Fixnum b) {
  const Value result = divide_whole(rounding, Value::fixnum(a.n), Value::fixnum(b.n)).*part;
  if (!result.is_fixnum()) numerical_overflow();
  return result;
};

std::int64_t checked_count(Fixnum count, std::int64_t least) {
  if (count.n < least || count.n >= fixnum_width) out_of_range(2, Value::fixnum(count.n));
  return count.n;
}

std::int64_t shift(std::int64_t n, std::int64_t count) {
  return count < 0 ? n >> -count : product(n, std::int64_t{1} << count);
}

constexpr std::array table{
    internal("fixnum?", Effect::None, "(object) Return #t if OBJECT is a fixnum.",
             [](Value object) { return object.is_fixnum(); }),
    internal("fx+", Effect::None, "(a b) Return the sum of two fixnums.",
             [](Fixnum a, Fixnum b) { return in_range(a.n + b.n); }),
    internal("fx-", Effect::None, "(a b) Subtract the fixnum B from A, or negate A if it is alone.",
             [](Fixnum a, std::optional<Fixnum> b) {
               const std::int64_t rest = b ? a.n - b->n : -a.n;
               // Here alone, Guile's manual asks for an assertion violation.
               if (!fits(rest)) out_of_range(1, Value::fixnum(a.n));
               return rest;
             }),
    internal("fx*", Effect::None, "(a b) Return the product of two fixnums.",
             [](Fixnum a, Fixnum b) { return product(a.n, b.n); }),
    internal("fxdiv", Effect::None, "(x y) Like div, for fixnums.",
             divided<Rounding::Euclidean, &Division::quotient>),
    internal("fxmod", Effect::None, "(x y) Like mod, for fixnums.",
             divided<Rounding::Euclidean, &Division::remainder>),
    internal("fxdiv0", Effect::None, "(x y) Like div0, for fixnums.",
             divided<Rounding::Centered, &Division::quotient>),
    internal("fxmod0", Effect::None, "(x y) Like mod0, for fixnums.",
             divided<Rounding::Centered, &Division::remainder>),
    internal("fxmax", Effect::None, "(first more) Return the greatest of the fixnums.",
             [](Fixnum first, Rest more) { return fold(first.n, more, std::ranges::max); }),
    internal("fxmin", Effect::None, "(first more) Return the least of the fixnums.",
             [](Fixnum first, Rest more) { return fold(first.n, more, std::ranges::min); }),
    internal("fxnot", Effect::None, "(a) Return the fixnum A with each bit inverted.",
             [](Fixnum a) { return ~a.n; }),
    internal("fxand", Effect::None, "(fixnums) Return the bits that are set in all the fixnums.",
             [](Rest fixnums) { return fold(-1, fixnums, std::bit_and<>()); }),
    internal("fxior", Effect::None, "(fixnums) Return the bits that are set in any of the fixnums.",
             [](Rest fixnums) { return fold(0, fixnums, std::bit_or<>()); }),
    internal("fxxor", Effect::None,
             "(fixnums) Return the bits that are set in an odd number of the fixnums.",
             [](Rest fixnums) { return fold(0, fixnums, std::bit_xor<>()); }),
    internal(
        "fxarithmetic-shift", Effect::None,
        "(a count) Shift the fixnum A left by COUNT, or right if that is negative.",
        [](Fixnum a, Fixnum count) { return shift(a.n, checked_count(count, 1 - fixnum_width)); }),
    internal("fxarithmetic-shift-left", Effect::None, "(a count) Shift the fixnum A left by COUNT.",
             [](Fixnum a, Fixnum count) { return shift(a.n, checked_count(count, 0)); }),
    internal("fxarithmetic-shift-right", Effect::None,
             "(a count) Shift the fixnum A right by COUNT.",
             [](Fixnum a, Fixnum count) { return a.n >> checked_count(count, 0); }),
    internal("fixnum-width", Effect::None, "Return the number of bits in a fixnum, with its sign.",
             [] { return fixnum_width; }),
    internal("fixnum->flonum", Effect::None, "(a) Return the flonum nearest to the fixnum A.",
             [](Fixnum a) { return static_cast<double>(a.n); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
