// The calls in a procedure's stored code, with what can be told of their operands without running
// it. All of this lives in the arena.
#pragma once

#include "runtime/compiler/stored.h"

namespace lode {

// A value, or a closure of which only the code and some captures are known, or nothing.
struct Known {
  Value value = Absent;
  Code* code = nullptr;
  std::span<const Known*> captures{};

  static const Known* of(Value value); // Absent for nothing
  bool is_nothing() const { return value == Absent && code == nullptr; }
};

struct KnownCall {
  const Known* callee;
  std::span<const Known*> arguments{}; // the first of them, or all
  bool has_all_arguments = false;
  bool is_tail = false;
  SourcePosition position{};
};

// The calls that the callee of `call`, which has code, may make itself.
std::span<KnownCall> calls_made_by(const KnownCall& call);

} // namespace lode
