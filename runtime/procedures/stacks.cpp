// Copies of the frames of the running stack or of a continuation. boot/core/stacks.scm makes
// Guile's stack and frame objects from them.
#include "runtime/compiler/assembler.h"
#include "runtime/procedures/parameters.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"
#include "runtime/vm/machine.h"

namespace lode {
namespace {

// A stack that has overflowed has millions, whose copy would take gigabytes.
constexpr std::size_t most_frames = 100'000;

// `registers` ends where the next frame starts. What is no longer there is the symbol _.
Value arguments_in(std::span<const Value> registers, const Instruction* instruction) {
  const Parameters parameters = parameters_in(registers, instruction);
  if (parameters.clause == nullptr) return list("_"_symbol);
  const Arity& arity = parameters.clause->arity;
  auto next = parameters.values.begin();
  ListBuilder arguments;
  for (std::size_t i = 0; i < std::size_t{arity.required} + arity.optional; ++i)
    arguments.add(known_or_blank(*next++));
  if (arity.has_rest) {
    for (const Value each : Elements(proper_length(*next) ? *next : list("_"_symbol)))
      arguments.add(each);
  } else {
    for (const Value keyword : Elements(arity.keywords)) {
      arguments.add(keyword);
      arguments.add(known_or_blank(*next++));
    }
  }
  return arguments.finish();
}

// Guile's (address file line . column), with lines from 0.
Value source_at(Code* code, const Instruction* instruction) {
  const SourcePosition position = position_of(code, instruction);
  if (!position.is_known()) return False;
  const Value file = position.source() != SourceId::Unknown
                         ? Value(make_string(source_name(position.source())))
                         : False;
  return cons(Value::fixnum(0), cons(file, cons(Value::fixnum(position.line() - 1),
                                                Value::fixnum(position.column()))));
}

Value copy_frame(std::span<const Value> registers, const Instruction* instruction,
                 std::ptrdiff_t height) {
  Code* code = registers[0].as<Closure>()->code;
  const bool is_builtin = code->origin->is_builtin;
  return make_vector(std::array{registers[0], Value::fixnum(height),
                                is_builtin ? False : arguments_in(registers, instruction),
                                is_builtin ? False : source_at(code, instruction)});
}

// `slots` lay at the height `base` of the stack, and the frame at `top` is at `instruction`.
Value copy_frames(std::span<const Value> slots, std::ptrdiff_t base, std::ptrdiff_t top,
                  const Instruction* instruction) {
  Value frames = Null;
  const Value* end = slots.data() + slots.size();
  for (std::size_t count = 0; top >= 0 && count < most_frames; ++count) {
    const Value* frame = slots.data() + top;
    if (base + top > 0 && frame[0].is_closure())
      frames = cons(copy_frame({frame, end}, instruction, base + top), frames);
    if (top == 0) break;
    instruction = caller_of(frame);
    end = frame - 1;
    top -= frame[0] == Absent ? frame[1].as_fixnum() : instruction->a;
  }
  return frames;
}

Value prompts_between(const Extent* inside, const Extent* outside) {
  ListBuilder prompts;
  for (; inside != outside; inside = inside->outer)
    if (inside->kind == ExtentKind::Prompt)
      prompts.add(cons(inside->first, Value::fixnum(inside->frame)));
  return prompts.finish();
}

Value copy_stack(Value source) {
  if (source == True) {
    // The innermost frame is the core's own, so none of its arguments are wanted.
    return cons(copy_frames({machine.bottom, machine.frame + 1}, 0, machine.frame - machine.bottom,
                            machine.instruction),
                prompts_between(machine.extent, nullptr));
  }
  auto* continuation = source.try_as<Continuation>();
  if (continuation == nullptr) return False;
  const std::span<const Value> slots = continuation->slots();
  if (slots.empty()) return cons(Null, Null);
  const Instruction* call = caller_of(slots.data() + slots.size());
  return cons(copy_frames(slots.first(slots.size() - 1), continuation->base,
                          std::ssize(slots) - call->a, call),
              prompts_between(continuation->extent,
                              continuation->composes() ? continuation->delimiter : nullptr));
}

constexpr std::array table{
    internal("%copy-stack", Effect::Unkept,
             "Return the frames and the prompts of SOURCE, #t or a continuation, as a pair; else "
             "#f. Frames are #(procedure height arguments source), outermost first, and lode's own "
             "have #f for arguments. Prompts are (tag . height), innermost first.",
             [](Value source) { return copy_stack(source); }),
    internal("%same-code?", Effect::None, "Return true if A and B were made by the same lambda.",
             [](Value a, Value b) {
               return a.is_closure() && b.is_closure() &&
                      a.as<Closure>()->code == b.as<Closure>()->code;
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
