// Continuations and prompts. A jump first unwinds the dynamic chain on the old stack, then puts the
// new stack in place, then rewinds on top of that. Each thunk of a dynamic-wind on the way is an
// ordinary call that returns to the jump, so continuations pass through those too.
#include "runtime/compiler/lowering.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/native_frame.h"

namespace lode {
namespace {

using native_frame::CallThen;

// The registers of a jump's frame.
constexpr Register destination =
    1;                          // a Continuation, a prompt or a barrier; later, extents to enter
constexpr Register payload = 2; // the list of values to deliver
constexpr Register goal = 3;    // the extent to unwind to; later, the wind being entered

constexpr auto& jump_at_barrier = thread.jump_at_barrier;

Value extent_value(const Extent* extent) { return extent != nullptr ? Value(extent) : False; }

Value values_from(Value list) {
  if (list.is_pair() && cdr(list).is_null()) return car(list);
  machine.results->clear();
  for (const Value element : Elements(list)) machine.results->push_back(element);
  return MultipleValues;
}

Continuation* capture(Extent* delimiter, const Value* first, const Value* end) {
  const auto count = static_cast<std::size_t>(end - first);
  auto* continuation = new (allocate(sizeof(Continuation) + count * sizeof(Value)))
      Continuation(checked_size(count), machine.extent, delimiter, first - machine.bottom);
  std::copy(first, end, continuation->slots().begin());
  return continuation;
}

// Outermost first.
Value extents_between(const Extent* outside, const Extent* inside) {
  Value path = Null;
  for (; inside != outside; inside = inside->outer) path = cons(inside, path);
  return path;
}

Transfer rewind(Value* frame);
constexpr CallThen rewind_afterwards([](Value* frame) {
  machine.extent = frame[goal].as<Extent>();
  return rewind(frame);
});

Transfer rewind(Value* frame) {
  while (frame[destination].is_pair()) {
    auto* extent = car(frame[destination]).as<Extent>();
    frame[destination] = cdr(frame[destination]);
    if (extent->kind == ExtentKind::Wind) {
      frame[goal] = extent;
      return native_frame::call_thunk(frame, rewind_afterwards, extent->first);
    }
    extent->cross();
    machine.extent = extent;
  }
  return Transfer::give(frame, values_from(frame[payload]));
}

Transfer reinstate(Continuation* continuation, Value* base, Value path, Value results) {
  Value* frame = std::copy(continuation->slots().begin(), continuation->slots().end(), base);
  native_frame::occupy(frame);
  frame[destination] = path;
  frame[payload] = results;
  return rewind(frame);
}

Transfer arrive(Value target, Value results) {
  if (auto* continuation = target.try_as<Continuation>()) {
    Value* base = machine.bottom + continuation->base;
    note_unwound_to(base + continuation->size);
    return reinstate(continuation, base, extents_between(machine.extent, continuation->extent),
                     results);
  }
  const auto* extent = target.as<Extent>();
  if (extent->kind == ExtentKind::Barrier) {
    jump_at_barrier = {False, results, False};
    return return_to_barrier(extent, Departure::Exception);
  }
  Value* frame = machine.bottom + extent->frame;
  machine.extent = extent->outer;
  note_unwound_to(frame);
  native_frame::occupy(frame);
  return Transfer::call(frame, extent->second, spread_list(frame + 1, results));
}

Transfer unwind(Value* frame);
constexpr CallThen unwind_afterwards(unwind);

Transfer unwind(Value* frame) {
  while (extent_value(machine.extent) != frame[goal]) {
    Extent* extent = machine.extent;
    if (extent->kind == ExtentKind::Barrier) {
      std::copy_n(frame + 1, jump_at_barrier.size(), jump_at_barrier.begin());
      return return_to_barrier(extent, Departure::Jump);
    }
    extent->cross();
    machine.extent = extent->outer;
    if (extent->kind == ExtentKind::Wind)
      return native_frame::call_thunk(frame, unwind_afterwards, extent->second);
  }
  return arrive(frame[destination], frame[payload]);
}

Transfer jump(Value* frame, Value target, Value results, const Extent* unwind_to) {
  frame[destination] = target;
  frame[payload] = results;
  frame[goal] = extent_value(unwind_to);
  return unwind(frame);
}

Extent* innermost_barrier() {
  Extent* extent = machine.extent;
  while (extent->kind != ExtentKind::Barrier) extent = extent->outer;
  return extent;
}

const Extent* common_extent(const Extent* one, const Extent* other) {
  while (one != other) {
    if (one == nullptr || other == nullptr) return nullptr;
    const Extent*& deeper = one->size > other->size ? one : other;
    deeper = deeper->outer;
  }
  return one;
}

[[noreturn]] void cannot_reenter(Value continuation) {
  misc_error(
      "cannot resume a continuation that was captured in another thread, or inside a "
      "continuation barrier or a call from C, such as a macro's expansion, which has ended: ~S",
      list(continuation));
}

// The extents are copied, since the continuation now lies on another chain and at another depth.
Transfer compose(Continuation* continuation, Value* frame, Value results) {
  require_stack(frame + continuation->size);
  const std::ptrdiff_t shift = frame - machine.bottom - continuation->base;
  ListBuilder path;
  Extent* outer = machine.extent;
  for (const Value link :
       Elements(extents_between(continuation->delimiter, continuation->extent))) {
    const auto* extent = link.as<Extent>();
    if (extent->kind == ExtentKind::Barrier) cannot_reenter(continuation);
    outer = make<Extent>(extent->kind, outer, extent->first, extent->second, extent->frame + shift);
    path.add(outer);
  }
  return reinstate(continuation, frame, path.finish(), results);
}

bool ignores_continuation(Value handler) {
  if (!handler.is_closure()) return false;
  Code* code = handler.as<Closure>()->code;
  if (code->lowered == nullptr) lower(code);
  return code->lowered->ignores_first_argument;
}

Transfer abort_to_prompt(Value* frame, std::size_t count) {
  Extent* prompt = machine.extent;
  while (prompt != nullptr && (prompt->kind != ExtentKind::Prompt || prompt->first != frame[1]))
    prompt = prompt->outer;
  if (prompt == nullptr) {
    throw SchemeError(
        "misc-error"_symbol,
        list(make_string("abort"), make_string("Abort to unknown prompt"), list(frame[1]), False));
  }
  const Value* delimited = machine.bottom + prompt->frame + native_frame::callee;
  const Value continuation =
      ignores_continuation(prompt->second) ? False : capture(prompt, delimited, frame);
  return jump(frame, prompt, cons(continuation, list_from({frame + 2, count - 1})), prompt);
}

Transfer call_with_current_continuation(Value* frame, std::size_t /*count*/) {
  const Value receiver = frame[1];
  Extent* barrier = innermost_barrier();
  frame[1] = capture(barrier, machine.bottom + barrier->frame, frame);
  return Transfer::call(frame, receiver, 1);
}

Transfer leave_with_exception(Value* frame, std::size_t /*count*/) {
  const Extent* barrier = innermost_barrier();
  return jump(frame, barrier, frame[1], barrier);
}

Transfer resume_jump(Value* frame, std::size_t /*count*/) {
  std::copy(jump_at_barrier.begin(), jump_at_barrier.end(), frame + 1);
  return unwind(frame);
}

bool is_suspendable(Value tag) {
  const Extent* extent = machine.extent;
  while (extent->kind != ExtentKind::Barrier &&
         (extent->kind != ExtentKind::Prompt || extent->first != tag))
    extent = extent->outer;
  return extent->kind == ExtentKind::Prompt;
}

constexpr const char* capture_documentation =
    "(procedure) Call PROCEDURE with a procedure that returns its arguments from this call.";

constexpr std::array table{
    control<abort_to_prompt>(
        "abort-to-prompt", Effect::None,
        "(tag arguments) Unwind to the prompt with TAG, and call its handler with the "
        "continuation up to there and the other arguments.",
        1, true),
    control<call_with_current_continuation>("call-with-current-continuation", Effect::None,
                                            capture_documentation, 1),
    control<call_with_current_continuation>("call/cc", Effect::None, capture_documentation, 1),
    internal("suspendable-continuation?", Effect::None,
             "(tag) Return true if an abort to TAG could be resumed.",
             [](Value tag) { return is_suspendable(tag); }),
    internal("%call-from-host", Effect::None,
             "Call THUNK from C++, so that no continuation can come back in.",
             [](Procedure thunk) { return call(thunk.value); }),
    internal("%seal-barrier!", Effect::None,
             "Let no continuation leave the innermost call from C++.",
             [] { innermost_barrier()->first = True; }),
    control<leave_with_exception>("%leave-with-exception", Effect::None,
                                  "Unwind to the C++ caller and give it EXCEPTION.", 1, false,
                                  Visibility::Internal),
};
LODE_PRIMITIVES(table);

} // namespace

Transfer call_continuation(Transfer call) {
  auto* continuation = call.value.as<Continuation>();
  const Value results = list_from({call.frame + 1, call.count});
  if (continuation->composes()) return compose(continuation, call.frame, results);
  const Extent* common = common_extent(machine.extent, continuation->extent);
  if (common == nullptr || common->size < continuation->delimiter->size)
    cannot_reenter(continuation);
  for (const Extent* left = machine.extent; left != common; left = left->outer)
    if (left->kind == ExtentKind::Barrier && left->first.is_true())
      misc_error("invoking continuation would cross continuation barrier: ~S", list(continuation));
  return jump(call.frame, continuation, results, common);
}

Value continue_after_barrier() {
  static constexpr Primitive resumer = control<resume_jump>("resume-jump", Effect::None, "", 0);
  return &resumer;
}

Value take_unhandled_exception() { return std::exchange(jump_at_barrier[1], False); }

} // namespace lode
