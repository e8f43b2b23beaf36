// Frames for the control primitives, which have something left to do when a procedure that they
// call returns. Such a frame keeps its state in registers 1 to 3, and returns into constant code.
#pragma once

#include "runtime/vm/machine.h"

namespace lode::native_frame {

inline constexpr Register result = 4;
inline constexpr Register callee = 6;
inline constexpr Instruction call_for_any_values{
    .op = Opcode::Call, .d = 1, .c = result, .a = callee};

// Code that passes the frame to `continuer` when the call returns.
struct CallThen {
  std::array<Instruction, 4> instructions{call_for_any_values, {}, {}, {Opcode::Continue}};
  Continuer continuer;
  constexpr explicit CallThen(Continuer continuer) : continuer(continuer) {}
};

// Makes `frame` the running one. No procedure of a program's owns it.
inline void occupy(Value* frame) {
  frame[0] = False;
  machine.frame = frame;
  machine.pending_slots = 0;
}

inline Transfer call_thunk(Value* frame, const Instruction* code, Value thunk) {
  occupy(frame);
  frame[result] = thunk; // until it returns, for a backtrace
  frame[callee - 1] = return_address(code);
  return Transfer::call(frame + callee, thunk, 0);
}

inline Transfer call_thunk(Value* frame, const CallThen& code, Value thunk) {
  return call_thunk(frame, code.instructions.data(), thunk);
}

inline void push_extent(ExtentKind kind, Value first, Value second, std::ptrdiff_t frame = 0) {
  machine.extent = make<Extent>(kind, machine.extent, first, second, frame);
  machine.extent->cross();
}

} // namespace lode::native_frame
