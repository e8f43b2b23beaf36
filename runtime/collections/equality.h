// The equivalence predicates. Deep or circular data neither overflows the stack nor loops.
#pragma once

#include "runtime/values/value.h"

namespace lode {

bool is_eqv(Value a, Value b);
bool is_equal(Value a, Value b);

enum class Equivalence : std::uint8_t { Eq, Eqv, Equal };

inline bool are_equivalent(Equivalence equivalence, Value a, Value b) {
  if (a == b) return true;
  if (equivalence == Equivalence::Eq || a.is_fixnum()) return false;
  return equivalence == Equivalence::Eqv ? is_eqv(a, b) : is_equal(a, b);
}

} // namespace lode
