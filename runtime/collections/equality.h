// The equivalence predicates. Deep or circular data neither overflows the stack nor loops.
#pragma once

#include "runtime/values/value.h"

namespace lode {

bool is_eqv(Value a, Value b);
bool is_equal(Value a, Value b);

// All NaNs are eqv?, whatever their bits.
inline bool is_immediate_nan(Value value) {
  return value.is_immediate_flonum() && __builtin_isnan(value.as_immediate_flonum()) != 0;
}

// Quick tests that rule out most values that are not eq?.
inline bool may_be_eqv(Value a, Value b) {
  return a.is_object() ? b.is_object() : is_immediate_nan(a);
}
inline bool may_be_equal(Value a, Value b) {
  return a.is_pointer() ? b.is_pointer() : is_immediate_nan(a);
}

enum class Equivalence : std::uint8_t { Eq, Eqv, Equal };

inline bool are_equivalent(Equivalence equivalence, Value a, Value b) {
  if (a == b) return true;
  if (equivalence == Equivalence::Eq || a.is_fixnum()) return false;
  return equivalence == Equivalence::Eqv ? is_eqv(a, b) : is_equal(a, b);
}

} // namespace lode
