// What the parameters of a call that is under way hold.
#pragma once

#include "runtime/compiler/code.h"

namespace lode {

struct Parameters {
  const Clause* clause = nullptr; // null if it is not known, and then there are no values
  std::size_t clause_index = 0;
  // In the order of their registers. One that was left out, or has been overwritten, is Absent.
  GcVector<Value> values{};
};

// `registers` is a closure's frame, up to where the next one starts.
Parameters parameters_in(std::span<const Value> registers, const Instruction* reached);

// The symbol _ for a value that is not known.
Value known_or_blank(Value parameter);

} // namespace lode
