// Crossing between C++ and Scheme: calls in one direction, errors in the other.
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/failed_call.h"
#include "runtime/vm/machine.h"

namespace lode {
namespace {

// A bridge's registers: the distance, the result, then the frame of its call.
constexpr Register bridge_result = 2;
constexpr Register bridge_call = 4;
constexpr Instruction call_from_bridge{.op = Opcode::Call, .c = bridge_result, .a = bridge_call};
constexpr std::array resuming_code{call_from_bridge, Instruction{}, Instruction{},
                                   Instruction{Opcode::Resume}};
constexpr std::array halting_code{call_from_bridge, Instruction{}, Instruction{},
                                  Instruction{.op = Opcode::Halt, .a = bridge_result}};

Transfer build_bridge(const Instruction* code, Value procedure, std::span<const Value> arguments) {
  Value* bridge = top_of_stack() + 1;
  bridge[-1] = return_address(machine.instruction);
  bridge[0] = Absent;
  bridge[1] = Value::fixnum(bridge - machine.frame);
  Value* frame = bridge + bridge_call;
  frame[-1] = return_address(code);
  std::copy(arguments.begin(), arguments.end(), frame + 1);
  machine.frame = bridge;
  machine.pending_slots = bridge_call + 1 + arguments.size();
  return Transfer::call(frame, procedure, arguments.size());
}

// Leaves the machine as it found it, however the call ends.
class Barrier {
public:
  Barrier() : saved_(machine) {
    machine.extent = make<Extent>(ExtentKind::Barrier, machine.extent, False, False,
                                  top_of_stack() + 1 - machine.bottom);
  }
  Barrier(const Barrier&) = delete;
  Barrier& operator=(const Barrier&) = delete;
  ~Barrier() {
    for (; machine.extent != saved_.extent; machine.extent = machine.extent->outer)
      machine.extent->cross();
    saved_.limit = machine.limit;
    machine = saved_;
    note_unwound_to(machine.frame);
  }

private:
  Machine saved_;
};

// Handlers that run where the stack overflowed may overflow it again. Then only those that unwind
// are tried, and after that none.
Transfer raise_in_scheme(Value key, Value arguments) {
  if (thread.overflows > 2) throw SchemeError(key, arguments);
  const bool unwinding_only = thread.overflows > 1;
  const Value raise =
      core_value(unwinding_only ? "%raise-to-unwinding-handler" : "%raise-for-host");
  return call_on_bridge(raise, std::array{key, arguments});
}

// A jump that has come to a barrier goes on outside it as this C++ exception.
struct CrossingBarrier {};

// Raising takes native stack too, for code that has not run before. Where there is none left, the
// attempt would only overflow again, so the innermost call from C++ borrows some of the margin.
class BorrowedStack {
public:
  BorrowedStack() = default;
  BorrowedStack(const BorrowedStack&) = delete;
  BorrowedStack& operator=(const BorrowedStack&) = delete;
  ~BorrowedStack() {
    if (!is_borrowed_) return;
    thread.native_stack_limit += bytes;
    is_lent = false;
  }

  void take_if_low() {
    const auto* here = static_cast<const std::byte*>(__builtin_frame_address(0));
    if (is_lent || here >= thread.native_stack_limit + bytes) return;
    is_lent = is_borrowed_ = true;
    thread.native_stack_limit -= bytes;
  }

private:
  static constexpr std::size_t bytes = 16 << 10;
  static inline constinit thread_local bool is_lent = false; // as the native stack is
  bool is_borrowed_ = false;
};

Value run(Transfer next) {
  BorrowedStack room;
  for (;;) {
    try {
      return interpret(next);
    } catch (const SchemeError&) {
      if (SchemeError::key() == "stack-overflow"_symbol) room.take_if_low();
      note_failed_call();
      next = raise_in_scheme(SchemeError::key(), SchemeError::arguments());
    } catch (const std::bad_alloc&) {
      heap::collect();
      next = raise_in_scheme("out-of-memory"_symbol,
                             list(False, make_string("Out of memory"), False, False));
    } catch (const CrossingBarrier&) {
      next = call_on_bridge(continue_after_barrier(), {});
    }
  }
}

} // namespace

Transfer call_on_bridge(Value procedure, std::span<const Value> arguments) {
  return build_bridge(resuming_code.data(), procedure, arguments);
}

Transfer return_to_barrier(const Extent* barrier, Departure why) {
  thread.departure = why;
  return Transfer::give(machine.bottom + barrier->frame + bridge_call, False);
}

Value call(Value procedure, std::span<const Value> arguments) {
  check_native_stack();
  require_stack(top_of_stack() + arguments.size());
  const Barrier barrier;
  const Value result = run(build_bridge(halting_code.data(), procedure, arguments));
  switch (std::exchange(thread.departure, Departure::Return)) {
  case Departure::Jump: throw CrossingBarrier();
  case Departure::Exception: throw SchemeError(False, take_unhandled_exception());
  default: return result;
  }
}

Value values(std::span<const Value> results) {
  if (results.size() == 1) return results[0];
  machine.results->assign(results.begin(), results.end());
  return MultipleValues;
}

} // namespace lode
