// Hashes that agree with eq?, eqv? and equal?. They are 31 bits wide. Those of symbols, keywords
// and immediate values, and of equal? data made of these, strings and numbers, are the same in
// every run.
#pragma once

#include "runtime/collections/equality.h"
#include "runtime/values/symbol.h"

namespace lode {

inline std::uint32_t hash_word(std::uint64_t word) {
  word *= 0x9e3779b97f4a7c15U;
  return static_cast<std::uint32_t>(((word ^ (word >> 32)) * 0xd6e8feb86659fd93U) >> 33);
}

inline std::uint32_t hash_eq(Value value) {
  if (value.is<Symbol>()) return value.as<Symbol>()->hash >> 1;
  if (value.is<Keyword>()) return ~value.as<Keyword>()->symbol->hash >> 1;
  return hash_word(value.bits());
}

std::uint32_t hash_eqv(Value value);
// Looks at a bounded part of nested data, so it ends on circles.
std::uint32_t hash_equal(Value value);

inline std::uint32_t hash_under(Equivalence equivalence, Value value) {
  if (equivalence == Equivalence::Eq || value.is_fixnum()) return hash_eq(value);
  return equivalence == Equivalence::Eqv ? hash_eqv(value) : hash_equal(value);
}

} // namespace lode
