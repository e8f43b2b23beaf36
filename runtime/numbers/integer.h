// Exact integers of any size, through GMP. A number's digits live in the collected heap and GMP
// reads them in place. GMP's working memory comes from malloc, because it links its temporary
// blocks in ways that the collector could not follow.
//
// GMP cannot recover from a failure to allocate, so before a large operation lode makes sure that
// the memory is there.
#pragma once

#include "runtime/numbers/arithmetic.h"

#include <gmp.h>

namespace lode {

// GMP aborts on sizes that it cannot represent, and takes minutes well before that.
inline constexpr std::uint64_t most_integer_bits = std::uint64_t{1} << 31;

[[noreturn]] void numerical_overflow();
// Raises numerical-overflow if an integer of so many bits would be too large.
void check_integer_size(double bits);
// Raises out-of-memory unless GMP has room to multiply, divide or convert numbers of this size.
void require_working_memory(std::size_t bytes);

// Lends an exact integer to GMP, for reading.
class IntegerView {
public:
  explicit IntegerView(Value integer);
  IntegerView(const IntegerView&) = delete;
  IntegerView& operator=(const IntegerView&) = delete;
  operator mpz_srcptr() const { return &view_; }

private:
  mp_limb_t small_ = 0;
  __mpz_struct view_{};
};

// GMP writes a result here, and take_integer_result() moves it to the heap.
mpz_ptr integer_workspace();
Value take_integer_result();

namespace detail {
inline IntegerView lend(Value integer) { return IntegerView(integer); }
template <class Plain> Plain lend(Plain argument) { return argument; }

inline std::size_t bytes_in(Value integer) {
  return integer.is_fixnum() ? 0 : integer.as<Bignum>()->limbs().size_bytes();
}
inline std::size_t bytes_in(const char* digits) { return std::string_view(digits).size(); }
template <class Plain> std::size_t bytes_in(Plain /*argument*/) { return 0; }
} // namespace detail

// Calls a function of GMP's as operation(result, arguments...). A Value is an exact integer.
template <class Operation, class... Arguments>
Value compute_integer(Operation operation, Arguments... arguments) {
  require_working_memory((0 + ... + detail::bytes_in(arguments)));
  operation(integer_workspace(), detail::lend(arguments)...);
  return take_integer_result();
}

inline constexpr Value zero = Value::fixnum(0);
inline constexpr Value one = Value::fixnum(1);

// These take exact integers, unchecked.
int integer_sign(Value n);
bool is_odd_integer(Value n);
std::size_t magnitude_bits(Value n); // none for zero
int compare_integers(Value a, Value b);
Value add_integers(Value a, Value b);
Value subtract_integers(Value a, Value b);
Value multiply_integers(Value a, Value b);
Value divide_evenly(Value dividend, Value divisor);
Value greatest_common_divisor(Value a, Value b);
Value integer_power(Value base, std::uint64_t exponent);
Value shift_left(Value n, std::uint64_t count);
Value shift_right(Value n, std::uint64_t count); // rounds down

} // namespace lode
