// What the files that make up the VM share.
//
// A frame is a window of the stack: frame[0] is the running procedure, its arguments and
// temporaries follow, and frame[-1] is the address of the call instruction that made it. That
// instruction says where the caller's frame is, so frames hold no pointers into the stack and a
// continuation can be copied to any depth.
//
// A bridge is a frame that C++ puts on top of an interrupted one, to call Scheme from an error, an
// interrupt or a primitive. Its frame[0] is Absent, its frame[-1] is the interrupted instruction,
// and its frame[1] is the distance down to the interrupted frame.
#pragma once

#include "runtime/compiler/code.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/extent.h"
#include "runtime/values/thread.h"

namespace lode {

inline constexpr Machine& machine = thread.machine;

inline Value return_address(const Instruction* call) { return std::bit_cast<Value>(call); }
inline const Instruction* caller_of(const Value* frame) {
  return std::bit_cast<const Instruction*>(frame[-1]);
}

// interpreter.cpp: runs until a Halt.
Value interpret(Transfer start);

// enter.cpp: takes a call that the interpreter cannot make directly as far as a return, or a
// closure's first instruction, which it leaves in machine.instruction.
Transfer enter(Transfer call);
void receive_values(Value* first, std::size_t required, bool has_rest);

// stack.cpp
void give_stack(Thread& owner, std::size_t bytes);
void release_stack(Thread& owner);
Value* top_of_stack(const Machine& registers = machine);
// Raises stack-overflow unless the stack reaches `end`.
void require_stack(const Value* end);
// To be called when control has jumped down to `frame`, so that an overflow's reserve is put back.
void note_unwound_to(const Value* frame);

// call.cpp: builds a bridge whose Resume repeats the interrupted instruction, and a call on it.
Transfer call_on_bridge(Value procedure, std::span<const Value> arguments);

Transfer return_to_barrier(const Extent* barrier, Departure why);

// jumps.cpp
Transfer call_continuation(Transfer call);
Value continue_after_barrier(); // a procedure that goes on with the jump
Value take_unhandled_exception();

// The body of a primitive that decides what runs next. Its arguments follow frame[0].
using Control = Transfer (*)(Value* frame, std::size_t count);
// What a Continue instruction passes its frame to.
using Continuer = Transfer (*)(Value* frame);

template <Control body>
constexpr Primitive control(const char* name, Effect effect, const char* documentation,
                            std::uint8_t required, bool has_rest = false,
                            Visibility visibility = Visibility::Public) {
  const auto run = [](Value* arguments, std::size_t count) {
    thread.next_transfer = body(arguments - 1, count);
    return Unspecified;
  };
  return {Tagged<Type::Primitive>(),
          run,
          name,
          documentation,
          effect,
          required,
          0,
          has_rest,
          visibility,
          PrimitiveKind::Control};
}

// Puts the elements of a list into consecutive slots, and returns how many there were.
std::size_t spread_list(Value* slots, Value list);

} // namespace lode
