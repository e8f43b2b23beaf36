// Kinds of instruction, for code that reads a frame after the fact.
#pragma once

#include "runtime/compiler/opcodes.h"

namespace lode {

// One that makes a new frame.
constexpr bool is_call(Opcode op) {
  return op == Opcode::Call || op == Opcode::CallFree || op == Opcode::CallGlobal;
}

constexpr bool is_tail_call(Opcode op) {
  return op == Opcode::TailCall || op == Opcode::TailCallFree || op == Opcode::TailCallGlobal;
}

constexpr bool has_result_in_a(Opcode op) {
  switch (op) {
  case Opcode::Move:
  case Opcode::MoveTwo:
  case Opcode::Constant:
  case Opcode::Free:
  case Opcode::Global:
  case Opcode::Box:
  case Opcode::Unbox:
  case Opcode::UnboxFree:
  case Opcode::Closure:
  case Opcode::Cons:
  case Opcode::MakeRecord:
  case Opcode::RecordRef: return true;
  default: return op >= Opcode::AddFixnum && op <= Opcode::CharacterCode;
  }
}

} // namespace lode
