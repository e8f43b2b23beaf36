// Walking the running stack.
#pragma once

#include "runtime/vm/machine.h"

namespace lode {

// Calls `visit` with each frame that runs a closure, and the instruction that it has reached, from
// the innermost outwards, until that returns false.
template <class Visitor> void for_each_frame(Visitor visit) {
  const Instruction* instruction = machine.instruction;
  for (const Value* frame = machine.frame; frame != machine.bottom;) {
    if (frame[0].is_closure() && !visit(frame, instruction)) return;
    instruction = caller_of(frame);
    frame -= frame[0] == Absent ? frame[1].as_fixnum() : instruction->a;
  }
}

inline Code* code_in(const Value* frame) { return frame[0].as<Closure>()->code; }

} // namespace lode
