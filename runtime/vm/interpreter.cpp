// The interpreter's loop. Each instruction ends by jumping to the next one's handler. `frame` and
// `ip` live in machine registers, and are saved only on the way to something that needs them.
#include "runtime/collections/equality.h"
#include "runtime/kernel/lock.h"
#include "runtime/kernel/signals.h"
#include "runtime/values/record.h"
#include "runtime/vm/dispatch.h"
#include "runtime/vm/generic_primitives.h"
#include "runtime/vm/sampling.h"
#include "runtime/vm/slow_paths.h"
#include "runtime/vm/watching.h"

#include <atomic>
#include <csignal>
#include <functional>

namespace lode {
namespace {

using Handler = const void*; // the address of a label
// An interrupt replaces some entries, and so does a watcher, so that the loop never has to ask
// whether there is one.
std::array<Handler, opcode_count> handlers;
const Handler* usual_handlers = nullptr;
Handler interrupt_handler = nullptr;
const Handler* watching_handlers = nullptr;
volatile std::sig_atomic_t is_interrupt_due = 0;
std::atomic<Sampler> due_sampler = nullptr;

void install_watching_handlers() {
#define LODE_OPCODE(name) Opcode::name,
  constexpr std::array watched{LODE_WATCHED_OPCODES(LODE_OPCODE)};
  for (std::size_t i = 0; i < watched.size(); ++i) {
    const auto index = static_cast<std::size_t>(watched[i]);
    static_cast<volatile Handler&>(handlers[index]) =
        watcher != nullptr ? watching_handlers[i] : usual_handlers[index];
  }
  if (is_interrupt_due != 0) request_interrupt();
}

void restore_handlers() {
  is_interrupt_due = 0;
  std::copy_n(usual_handlers, opcode_count, handlers.begin());
  install_watching_handlers();
}

// When a collection happens says nothing about the form that is being expanded.
[[gnu::noinline]] void attend_to_collector() {
  if (is_lock_overdue && !NoSwitch::is_in_force()) {
    const Unlocked for_another_thread;
  } else {
    const heap::Paused for_another_threads_collection;
  }
  const Unwatched unwatched;
  heap::run_finalizers();
}

// Returns false if the rest of an interrupt must wait for a later instruction.
[[gnu::noinline]] bool begin_interrupt(Value* frame, const Instruction* ip) {
  const bool may_interrupt = is_interruptible(ip->op);
  restore_handlers();
  if (const Sampler sampler = due_sampler.exchange(nullptr)) sampler(frame, ip);
  save_place(frame, ip);
  if (!may_interrupt) request_interrupt();
  return may_interrupt;
}

// Hides from the compiler what it knows about a value.
template <class T> [[gnu::always_inline]] inline T opaque(T value) {
  asm("" : "+r"(value));
  return value;
}

[[gnu::always_inline]] inline bool both_fixnums(Value x, Value y) {
  return __builtin_expect(static_cast<long>(((x.bits() | y.bits()) & 3) == 0), 1) != 0;
}

[[gnu::always_inline]] inline bool both_flonums(Value x, Value y) {
  return (((x.bits() - 2) | (y.bits() - 2)) & 3) == 0;
}

[[gnu::always_inline]] inline std::int64_t tagged(Value fixnum) {
  return static_cast<std::int64_t>(fixnum.bits());
}

[[gnu::always_inline]] inline Value from_tagged(std::int64_t bits) {
  return Value::from_bits(static_cast<std::uint64_t>(bits));
}

[[gnu::always_inline]] inline bool can_divide(Value x, Value y) {
  return both_fixnums(x, y) && __builtin_expect(static_cast<long>(tagged(y) > 0), 1) != 0;
}

// Rotating leaves a fixnum's value, and makes anything else too large to be an index.
[[gnu::always_inline]] inline std::uint64_t as_index(Value index) {
  return std::rotr(index.bits(), 2);
}

template <class T> [[gnu::always_inline]] inline bool can_index(Value object, Value index) {
  return __builtin_expect(object.is<T>() && as_index(index) < object.as<T>()->size, 1);
}

// The instruction being run, with the operations that several handlers share.
struct Step {
  Value* frame;
  const Instruction* ip;

  [[gnu::always_inline]] Value ask(Value x, Value y = Absent, Value z = Absent) const {
    return ask_primitive(frame, ip, x, y, z);
  }

  [[gnu::always_inline]] std::byte* cell(std::size_t bytes) const {
    std::byte* cell = heap::try_allocate(bytes, Holds::Pointers);
    return cell != nullptr ? cell : allocate_for(frame, ip, bytes);
  }

  template <class Operator> [[gnu::always_inline]] Value inexact(Value x, Value y) const {
    if (!both_flonums(x, y)) [[unlikely]]
      return ask(x, y);
    const double result = Operator{}(x.as_immediate_flonum(), y.as_immediate_flonum());
    const Value immediate = Value::try_flonum(result);
    if (immediate.is_immediate_flonum()) [[likely]]
      return immediate;
    return box_flonum(frame, ip, result);
  }

  [[gnu::always_inline]] Value add(Value x, Value y) const {
    std::int64_t sum = 0;
    if (both_fixnums(x, y) && !__builtin_add_overflow(tagged(x), tagged(y), &sum)) [[likely]]
      return from_tagged(sum);
    return inexact<std::plus<>>(x, y);
  }

  [[gnu::always_inline]] Value subtract(Value x, Value y) const {
    std::int64_t difference = 0;
    if (both_fixnums(x, y) && !__builtin_sub_overflow(tagged(x), tagged(y), &difference)) [[likely]]
      return from_tagged(difference);
    return inexact<std::minus<>>(x, y);
  }

  [[gnu::always_inline]] Value multiply(Value x, Value y) const {
    std::int64_t product = 0;
    if (both_fixnums(x, y) && !__builtin_mul_overflow(tagged(x), y.as_fixnum(), &product))
      return from_tagged(product);
    return inexact<std::multiplies<>>(x, y);
  }

  [[gnu::always_inline]] Value add_fixnums(Value x, Value y) const {
    std::int64_t sum = 0;
    const bool fits = both_fixnums(x, y) && !__builtin_add_overflow(tagged(x), tagged(y), &sum);
    return fits ? from_tagged(sum) : ask(x, y);
  }

  [[gnu::always_inline]] Value subtract_fixnums(Value x, Value y) const {
    std::int64_t rest = 0;
    const bool fits = both_fixnums(x, y) && !__builtin_sub_overflow(tagged(x), tagged(y), &rest);
    return fits ? from_tagged(rest) : ask(x, y);
  }

  [[gnu::always_inline]] Value multiply_fixnums(Value x, Value y) const {
    std::int64_t product = 0;
    const bool fits =
        both_fixnums(x, y) && !__builtin_mul_overflow(tagged(x), y.as_fixnum(), &product);
    return fits ? from_tagged(product) : ask(x, y);
  }

  template <class Operator> [[gnu::always_inline]] Value bitwise(Value x, Value y) const {
    return both_fixnums(x, y) ? Value::from_bits(Operator{}(x.bits(), y.bits())) : ask(x, y);
  }

  [[gnu::always_inline]] Value divide(Value x, Value y) const {
    return inexact<std::divides<>>(x, y);
  }

  [[gnu::always_inline]] Value quotient(Value x, Value y) const {
    return can_divide(x, y) ? Value::fixnum(tagged(x) / tagged(y)) : ask(x, y);
  }

  [[gnu::always_inline]] Value remainder(Value x, Value y) const {
    return can_divide(x, y) ? from_tagged(tagged(x) % tagged(y)) : ask(x, y);
  }

  [[gnu::always_inline]] Value modulo(Value x, Value y) const {
    if (!can_divide(x, y)) return ask(x, y);
    const std::int64_t rest = tagged(x) % tagged(y);
    return from_tagged(rest < 0 ? rest + tagged(y) : rest);
  }

  [[gnu::always_inline]] Value shift(Value x, Value y) const {
    const std::int64_t count = y.as_fixnum();
    if (both_fixnums(x, y) && count > -62 && count < 62) [[likely]] {
      if (count <= 0) return Value::fixnum(x.as_fixnum() >> -count);
      if ((tagged(x) << count >> count) == tagged(x)) return from_tagged(tagged(x) << count);
    }
    return ask(x, y);
  }

  // These two are for when the operands are not both fixnums.
  template <class Operator> [[gnu::always_inline]] bool compare(Value x, Value y) const {
    if (both_flonums(x, y)) [[likely]]
      return Operator{}(x.as_immediate_flonum(), y.as_immediate_flonum());
    return ask(x, y).is_true();
  }

  template <class Operator> [[gnu::always_inline]] bool compare_to_fixnum(Value x, Value y) const {
    if (x.is_immediate_flonum()) [[likely]]
      return Operator{}(x.as_immediate_flonum(), static_cast<double>(y.as_fixnum()));
    return ask(x, y).is_true();
  }

  [[gnu::always_inline]] Value element(Value vector, Value index) const {
    return can_index<Vector>(vector, index) ? vector.as<Vector>()->elements()[as_index(index)]
                                            : ask(vector, index);
  }

  template <Value Pair::*first, Value Pair::*second = nullptr>
  [[gnu::always_inline]] Value part(Value x) const {
    if (x.is_pair()) [[likely]] {
      const Value inner = x.as<Pair>()->*first;
      if constexpr (second == nullptr) {
        return inner;
      } else if (inner.is_pair()) [[likely]] {
        return inner.as<Pair>()->*second;
      }
    }
    return ask(x);
  }
};

[[gnu::always_inline]] inline bool has_type(Value record, Value type) {
  return record.is_object() && record.as<Record>()->tagged_type == type;
}

} // namespace

Watcher* set_watcher(Watcher* next) {
  Watcher* former = std::exchange(watcher, next);
  if ((former == nullptr) != (next == nullptr) && usual_handlers != nullptr)
    install_watching_handlers();
  return former;
}

void request_interrupt() {
  if (interrupt_handler == nullptr) return;
  is_interrupt_due = 1;
  for (std::size_t op = 0; is_interruptible(static_cast<Opcode>(op)); ++op)
    static_cast<volatile Handler&>(handlers[op]) = interrupt_handler;
}

void request_sample(Sampler sampler) {
  due_sampler = sampler;
  for (Handler& handler : handlers) static_cast<volatile Handler&>(handler) = interrupt_handler;
}

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses)
#define A frame[ip->a]
#define B frame[ip->b]
#define C frame[ip->c]
#define FREE(index) frame[0].as<Closure>()->free()[index]
#define FIXNUM(operand) Instruction::fixnum_operand(ip->operand)
#define STEP (Step{frame, ip})
#define DISPATCH goto* dispatch[static_cast<std::size_t>(ip->op)]
#define NEXT(words) { ip += (words); DISPATCH; }

#define JUMP(word) { ip = ip->data<const Instruction*>(word); DISPATCH; }
#define BRANCH_IF(test, words) { if (test) JUMP(words) NEXT((words) + 1) }

#define BRANCHES(name, words, test)                                                                \
  If##name: BRANCH_IF(test, words)                                                                 \
  Unless##name: BRANCH_IF(!(test), words)

#define QUICK_BRANCHES(name, is_quick, quick_test, slow_test)                                      \
  If##name: if (is_quick) [[likely]] BRANCH_IF(quick_test, 1) BRANCH_IF(slow_test, 1)              \
  Unless##name: if (is_quick) [[likely]] BRANCH_IF(!(quick_test), 1) BRANCH_IF(!(slow_test), 1)

#define COMPARISONS(name, Operator)                                                                \
  QUICK_BRANCHES(name, both_fixnums(A, B), Operator{}(tagged(A), tagged(B)),                       \
                 STEP.compare<Operator>(A, B))                                                     \
  QUICK_BRANCHES(name##Fixnum, A.is_fixnum(), Operator{}(tagged(A), tagged(FIXNUM(b))),            \
                 STEP.compare_to_fixnum<Operator>(A, FIXNUM(b)))

#define WITH_CONSTANT(name, operation)                                                             \
  name: A = STEP.operation(B, C); NEXT(1)                                                          \
  name##Constant: A = STEP.operation(B, ip->data()); NEXT(2)

#define WITH_FIXNUM(name, operation)                                                               \
  WITH_CONSTANT(name, operation)                                                                   \
  name##Fixnum: A = STEP.operation(B, FIXNUM(c)); NEXT(1)

// Going on at the last entry, and checking it on the side, saves waiting for four loads in a row.
#define ENTER_IF_DIRECT(callee_frame, has_room)                                                    \
  if (next.value.is_closure()) [[likely]] {                                                        \
    const Code* code = next.value.as<Closure>()->code;                                             \
    if (code->direct_count == ip->b && (has_room)) [[likely]] {                                    \
      frame = callee_frame;                                                                        \
      frame[0] = next.value;                                                                       \
      Instruction& guess = const_cast<Instruction*>(ip)[2];                                        \
      ip = std::bit_cast<const Instruction*>(guess);                                               \
      if (opaque(ip) == code->entry) [[likely]] DISPATCH;                                          \
      guess = Instruction::holding(ip = code->entry);                                              \
      DISPATCH;                                                                                    \
    }                                                                                              \
  }

#define CALL(callee, otherwise) {                                                                  \
    next.value = callee;                                                                           \
    next.frame = frame + ip->a;                                                                    \
    next.frame[-1] = return_address(ip);                                                           \
    ENTER_IF_DIRECT(next.frame, next.frame < machine.limit)                                        \
    goto otherwise;                                                                                \
  }

#define TAIL_CALL(callee, otherwise) {                                                             \
    next.value = callee;                                                                           \
    ENTER_IF_DIRECT(frame, true)                                                                   \
    next.frame = frame;                                                                            \
    goto otherwise;                                                                                \
  }

#define RETURN(result) {                                                                           \
    const Value returned = result;                                                                 \
    ip = caller_of(frame);                                                                         \
    frame -= ip->a;                                                                                \
    C = returned;                                                                                  \
    NEXT(3)                                                                                        \
  }

#define TEST_HANDLERS(name, ...) &&If##name, &&Unless##name,
#define OPERATION_HANDLER(name, ...) &&name,
#define WATCHING_HANDLER(name) &&watched_##name,
// NOLINTEND(bugprone-macro-parentheses)

// NOLINTNEXTLINE(readability-function-cognitive-complexity, readability-function-size)
Value interpret(Transfer start) {
  static const std::array<Handler, opcode_count> table{
      LODE_TESTS(TEST_HANDLERS) LODE_OPERATIONS(OPERATION_HANDLER)};
  static const std::array watching{LODE_WATCHED_OPCODES(WATCHING_HANDLER)};
  if (usual_handlers == nullptr) {
    usual_handlers = table.data();
    watching_handlers = watching.data();
    restore_handlers();
    interrupt_handler = &&interrupted;
  }
  Value* frame = nullptr;
  const Instruction* ip = nullptr;
  struct { Value* frame; Value value; } next{};
  const Handler* dispatch = opaque(handlers.data()); // or its address is computed at each use
  goto transfer;

  BRANCHES(True, 1, A.is_true())
  BRANCHES(Null, 1, A.is_null())
  BRANCHES(Pair, 1, A.is_pair())
  BRANCHES(Character, 1, A.is_character())
  BRANCHES(Type, 1, A.is_object() && A.as<Object>()->type == static_cast<Type>(ip->b))
  BRANCHES(Record, 2, has_type(A, ip->data()))
  BRANCHES(Instance, 2, has_type(A, ip->data()) || is_instance(A, ip->data().as<RecordType>()))
  BRANCHES(Eq, 1, A == B)
  BRANCHES(EqConstant, 2, A == ip->data())
  BRANCHES(Eqv, 1, A == B || (may_be_eqv(A, B) && STEP.ask(A, B).is_true()))
  BRANCHES(Equal, 1, A == B || (may_be_equal(A, B) && STEP.ask(A, B).is_true()))
  QUICK_BRANCHES(SameCharacter, A.is_character() && B.is_character(), A == B, STEP.ask(A, B).is_true())
  QUICK_BRANCHES(Zero, A.is_fixnum(), A.bits() == 0, STEP.ask(A).is_true())
  QUICK_BRANCHES(Even, A.is_fixnum(), A.as_fixnum() % 2 == 0, STEP.ask(A).is_true())
  QUICK_BRANCHES(Odd, A.is_fixnum(), A.as_fixnum() % 2 != 0, STEP.ask(A).is_true())
  COMPARISONS(Same, std::equal_to<>)
  COMPARISONS(Less, std::less<>)
  COMPARISONS(Greater, std::greater<>)
  COMPARISONS(AtMost, std::less_equal<>)
  COMPARISONS(AtLeast, std::greater_equal<>)
  BRANCHES(FlonumSame, 1, STEP.compare<std::equal_to<>>(A, B))
  BRANCHES(FlonumLess, 1, STEP.compare<std::less<>>(A, B))
  BRANCHES(FlonumGreater, 1, STEP.compare<std::greater<>>(A, B))
  BRANCHES(FlonumAtMost, 1, STEP.compare<std::less_equal<>>(A, B))
  BRANCHES(FlonumAtLeast, 1, STEP.compare<std::greater_equal<>>(A, B))

  Loop: JUMP(1)
  Jump: JUMP(1)

  Call: CALL(frame[ip[1].a], indirect_call)
  CallFree: CALL(FREE(ip[1].a), indirect_call)
  CallGlobal: CALL(ip->data().as<Variable>()->value, indirect_global_call)
  TailCall: TAIL_CALL(A, indirect_call)
  TailCallFree: TAIL_CALL(FREE(ip->a), indirect_call)
  TailCallGlobal: TAIL_CALL(ip->data().as<Variable>()->value, indirect_global_call)

  CallPrimitive: {
    const Primitive* primitive = ip->data().as<Primitive>();
    save_place(frame, ip);
    machine.primitive = primitive;
    Value result = run_primitive(primitive, &A, ip->b);
    if (result == MultipleValues && ip->d == 0) [[unlikely]] result = first_result();
    C = result;
    NEXT(2)
  }

  Return: RETURN(A)
  ReturnConstant: RETURN(ip->data())
  ReturnMany: next.value = A; goto return_any;
  Receive: save_place(frame, ip); receive_values(&A, ip->b, ip->d != 0); NEXT(1)

  Move: A = B; NEXT(1)
  MoveTwo: A = B; (&A)[1] = C; NEXT(1)
  Constant: A = ip->data(); NEXT(2)
  Free: A = FREE(ip->b); NEXT(1)

  Global: {
    Value value = ip->data().as<Variable>()->value;
    if (value == Absent) [[unlikely]] value = link_variable(frame, ip)->value;
    A = value;
    NEXT(2)
  }
  SetGlobal: {
    auto* variable = ip->data().as<Variable>();
    if (variable->flags == 0) variable->value = A; else set_global(frame, ip);
    NEXT(2)
  }
  Define: define_global(frame, ip); NEXT(2)

  Box: { std::byte* cell = STEP.cell(sizeof(Variable)); A = new (cell) Variable(B); NEXT(1) }
  Unbox: A = B.as<Variable>()->value; NEXT(1)
  UnboxFree: A = FREE(ip->b).as<Variable>()->value; NEXT(1)
  SetBox: A.as<Variable>()->value = B; NEXT(1)
  CheckDefined: if (A == Absent) used_before_definition(frame, ip); NEXT(2)

  Closure: {
    const std::size_t count = ip->b;
    auto* closure = new (STEP.cell(sizeof(Closure) + count * sizeof(Value)))
        Closure{ip->data().as<Code>()};
    for (std::size_t i = 0; i < count; ++i) {
      const Instruction& capture = ip[2 + i];
      closure->free()[i] = capture.d != 0 ? FREE(capture.a) : frame[capture.a];
    }
    A = closure;
    NEXT(2 + count)
  }
  Capture: __builtin_trap();
  Patch: A.as<Closure>()->free()[ip->c] = B; NEXT(1)
  Cons: { std::byte* cell = STEP.cell(sizeof(Pair)); A = new (cell) Pair{B, C}; NEXT(1) }

  MakeRecord: {
    const std::size_t count = ip->c;
    auto* record = new (STEP.cell(sizeof(Record) + count * sizeof(Value))) Record{ip->data()};
    const Value* fields = &B;
    for (std::size_t i = 0; i < count; ++i) record->slots()[i] = fields[i];
    A = record->value();
    NEXT(2)
  }
  RecordRef:
    if (has_type(B, ip->data())) [[likely]] { A = B.as<Record>()->slots()[ip->c]; NEXT(3) }
    A = call_record_procedure(frame, ip, B);
    NEXT(3)
  RecordSet:
    if (has_type(A, ip->data())) [[likely]] { A.as<Record>()->slots()[ip->c] = B; NEXT(3) }
    call_record_procedure(frame, ip, A, B);
    NEXT(3)

  WITH_FIXNUM(Add, add)
  WITH_FIXNUM(Subtract, subtract)
  WITH_CONSTANT(Multiply, multiply)
  WITH_CONSTANT(Divide, divide)
  WITH_CONSTANT(FixnumAdd, add_fixnums)
  WITH_CONSTANT(FixnumSubtract, subtract_fixnums)
  WITH_CONSTANT(FixnumMultiply, multiply_fixnums)
  WITH_CONSTANT(FlonumAdd, inexact<std::plus<>>)
  WITH_CONSTANT(FlonumSubtract, inexact<std::minus<>>)
  WITH_CONSTANT(FlonumMultiply, inexact<std::multiplies<>>)
  WITH_CONSTANT(FlonumDivide, inexact<std::divides<>>)
  WITH_CONSTANT(Quotient, quotient)
  WITH_CONSTANT(Remainder, remainder)
  WITH_CONSTANT(Modulo, modulo)
  WITH_CONSTANT(Shift, shift)
  WITH_CONSTANT(BitAnd, bitwise<std::bit_and<>>)
  WITH_CONSTANT(BitOr, bitwise<std::bit_or<>>)
  WITH_CONSTANT(BitXor, bitwise<std::bit_xor<>>)

  Car: A = STEP.part<&Pair::car>(B); NEXT(1)
  Cdr: A = STEP.part<&Pair::cdr>(B); NEXT(1)
  Caar: A = STEP.part<&Pair::car, &Pair::car>(B); NEXT(1)
  Cadr: A = STEP.part<&Pair::cdr, &Pair::car>(B); NEXT(1)
  Cdar: A = STEP.part<&Pair::car, &Pair::cdr>(B); NEXT(1)
  Cddr: A = STEP.part<&Pair::cdr, &Pair::cdr>(B); NEXT(1)
  SetCar: if (A.is_pair()) A.as<Pair>()->car = B; else STEP.ask(A, B); NEXT(1)
  SetCdr: if (A.is_pair()) A.as<Pair>()->cdr = B; else STEP.ask(A, B); NEXT(1)

  VectorLength: A = B.is<Vector>() ? Value::fixnum(B.as<Vector>()->size) : STEP.ask(B); NEXT(1)
  WITH_CONSTANT(VectorRef, element)
  VectorSet: if (can_index<Vector>(A, B)) A.as<Vector>()->elements()[as_index(B)] = C; else STEP.ask(A, B, C); NEXT(1)
  StringLength: A = B.is<String>() ? Value::fixnum(B.as<String>()->size) : STEP.ask(B); NEXT(1)
  StringRef: A = can_index<String>(B, C) ? Value::character(B.as<String>()->at(as_index(C))) : STEP.ask(B, C); NEXT(1)
  ByteRef: A = can_index<Bytevector>(B, C) ? Value::fixnum(B.as<Bytevector>()->bytes()[as_index(C)]) : STEP.ask(B, C); NEXT(1)
  ByteSet:
    if (can_index<Bytevector>(A, B) && as_index(C) <= UINT8_MAX) {
      A.as<Bytevector>()->bytes()[as_index(B)] = static_cast<std::uint8_t>(as_index(C));
    } else {
      STEP.ask(A, B, C);
    }
    NEXT(1)
  CharacterCode: A = B.is_character() ? Value::fixnum(B.as_character()) : STEP.ask(B); NEXT(1)

  Detour: ip = detour_from(frame, ip); DISPATCH;
  PopExtent: machine.extent->cross(); machine.extent = machine.extent->outer; NEXT(1)
  Continue: save_place(frame, ip); start = ip->data<Continuer>()(frame); goto transfer;
  Resume: ip = caller_of(frame); frame -= frame[1].as_fixnum(); DISPATCH;
  Halt: return A;

  watched_Call: watch_call(frame, ip, frame[ip[1].a], &A + 1); goto Call;
  watched_CallFree: watch_call(frame, ip, FREE(ip[1].a), &A + 1); goto CallFree;
  watched_CallGlobal:
    watch_site(frame, ip);
    watch_call(frame, ip, ip->data().as<Variable>()->value, &A + 1);
    goto CallGlobal;
  watched_TailCall: watch_call(frame, ip, A, frame + 1); goto TailCall;
  watched_TailCallFree: watch_call(frame, ip, FREE(ip->a), frame + 1); goto TailCallFree;
  watched_TailCallGlobal:
    watch_site(frame, ip);
    watch_call(frame, ip, ip->data().as<Variable>()->value, frame + 1);
    goto TailCallGlobal;
  watched_CallPrimitive:
    if (needs_announcing(ip->data().as<Primitive>()->effect)) watch_call(frame, ip, ip->data(), &A);
    goto CallPrimitive;
  watched_Global: watch_site(frame, ip); goto Global;
  watched_SetGlobal: watch_site(frame, ip); goto SetGlobal;

interrupted:
  if (!begin_interrupt(frame, ip)) DISPATCH;
  attend_to_collector();
  if (!is_signal_pending()) DISPATCH;
  start = call_on_bridge(core_value("%handle-interrupts"), {});
  goto transfer;

indirect_global_call:
  if (next.value == Absent) [[unlikely]] {
    machine.pending_slots = 0;
    link_variable(frame, ip);
    DISPATCH;
  }
indirect_call:
  save_place(frame, ip);
  if (const auto* primitive = next.value.try_as<Primitive>();
      primitive != nullptr && primitive->kind == PrimitiveKind::Function && primitive->accepts(ip->b)) {
    machine.primitive = primitive;
    next.value = run_primitive(primitive, next.frame + 1, ip->b);
    frame = next.frame;
    goto return_any;
  }
  if (auto* callee = next.value.try_as<Struct>()) {
    next.value = resolve_generic_call(callee, next.frame, ip->b);
    if (next.value == Absent) { frame = next.frame; RETURN(frame[1]) }
    ENTER_IF_DIRECT(next.frame, next.frame < machine.limit)
  }
  start = Transfer::call(next.frame, next.value, ip->b);
transfer:
  if (!start.is_return()) start = enter(start);
  frame = start.frame;
  if (!start.is_return()) {
    ip = machine.instruction;
    DISPATCH;
  }
  next.value = start.value;
return_any:
  if (next.value == MultipleValues && caller_of(frame)->d == 0) [[unlikely]] next.value = first_result();
  RETURN(next.value)
}
// clang-format on

} // namespace lode
