// All that belongs to one flow of control. Any other variable outside a function is shared by the
// whole process on purpose: the heap, symbols, modules, caches and settings.
//
// `thread` is the flow that is running. It lies at a fixed address, which costs the interpreter no
// register and lets the collector see it, so running another means exchanging its content.
#pragma once

#include "runtime/values/heap.h"

#include <array>

namespace lode {

class Delegation;
struct Expansion;
struct Extent;
struct Instruction;
struct Load;
struct Module;
struct Primitive;
class Watcher;

// The VM's registers; see vm/machine.h.
struct Machine {
  Value* bottom = nullptr;
  Value* limit = nullptr; // for the start of a frame; there is room for any frame beyond it

  // Where execution was when it last left the interpreter's loop.
  Value* frame = nullptr;
  const Instruction* instruction = nullptr;
  std::size_t pending_slots = 0;        // from the frame to the end of a call's arguments
  const Primitive* primitive = nullptr; // the one that is running, for its errors

  Extent* extent = nullptr;
  GcVector<Value>* results = nullptr; // what MultipleValues stands for
};

// What the interpreter is to do next.
struct Transfer {
  static constexpr std::size_t returning = SIZE_MAX;

  Value* frame;
  Value value;       // the procedure to call in that frame, or the result to return from it
  std::size_t count; // of arguments

  static Transfer call(Value* frame, Value procedure, std::size_t count) {
    return {frame, procedure, count};
  }
  static Transfer give(Value* frame, Value result) { return {frame, result, returning}; }
  bool is_return() const { return count == returning; }
};

// Why a call from C++ is ending.
enum class Departure : std::uint8_t { Return, Jump, Exception };

// Scratch memory; see compiler/arena.h.
namespace arena {
struct Chunk;
struct Place {
  Chunk* chunk = nullptr;
  std::byte* next = nullptr;
  std::byte* end = nullptr;
};
} // namespace arena

struct Thread {
  Machine machine;
  std::size_t stack_bytes = 0;
  std::size_t overflows = 0; // that have been raised and are still being handled
  Transfer next_transfer{};  // from the control primitive that has just run

  // The error in flight, and the jump that is leaving a call from C++.
  Value thrown_key = False;
  Value thrown_arguments = Null;
  bool is_reporting_no_memory = false;
  Departure departure = Departure::Return;
  std::array<Value, 3> jump_at_barrier{};

  const std::byte* native_stack_limit = nullptr;
  bool is_finalizing = false;

  Module* module = nullptr; // the current one
  Load* innermost_load = nullptr;
  Expansion* expansion = nullptr;
  Watcher* watcher = nullptr;
  arena::Place arena;
  arena::Chunk* first_chunk = nullptr;

  // What is being printed.
  const Delegation* innermost_delegation = nullptr;
  int promise_depth = 0;
};

inline constinit Thread thread;

} // namespace lode
