#include "runtime/compiler/emitter.h"
#include "runtime/compiler/outdating.h"
#include "runtime/compiler/registers.h"
#include "runtime/primitives/primitive.h"

namespace lode {
namespace {

// A call with more is not probed, as its arguments would take twice their registers.
constexpr std::size_t most_arguments = 1000;

constinit std::optional<Probes> present_probes;

Expression constant(Value value) { return {.position = {}, .value = value, .parts = {}}; }

const Expression& call_of(SourcePosition position, std::initializer_list<Expression> parts) {
  ArenaVector<Expression> kept(parts);
  return *arena::make<Expression>(
      Expression{.form = Form::Call, .position = position, .parts = kept});
}

} // namespace

void set_probes(std::optional<Probes> probes) {
  present_probes = probes;
  outdate_program();
}

const Probes* probes_for(const Code* code) {
  return present_probes && !code->origin->is_builtin ? &*present_probes : nullptr;
}

void Emitter::emit_with_aids(const Expression& expression, Target target) {
  if (aids_.log != nullptr) aids_.log->open(expression, target, levels_, out_.size());
  if (aids_.probes != nullptr && expression.form == Form::Call) {
    emit_probed_call(expression, target);
  } else {
    aided_ = &expression;
    emit_compound(expression, target);
  }
  if (aids_.log != nullptr) aids_.log->close(out_.size());
}

void Emitter::emit_branch_with_aids(const Expression& test, bool sense, Label& label) {
  if (aids_.log != nullptr) aids_.log->open(test, Target::effect(), levels_, out_.size());
  if (aids_.probes != nullptr && test.form == Form::Call) {
    const Nested nested(*this);
    out_.branch({.op = sense ? Opcode::IfTrue : Opcode::UnlessTrue, .a = operand(test)}, label);
  } else {
    aided_ = &test;
    emit_branch(test, sense, label);
  }
  if (aids_.log != nullptr) aids_.log->close(out_.size());
}

Expression Emitter::as_local(Register place) {
  bind(place, 1);
  return {.form = Form::Local,
          .number = static_cast<std::uint32_t>(levels_.size() - 1),
          .position = {},
          .parts = {}};
}

// Goes on at `unchanged`, or else with a thunk in the variable that it returns.
Expression Emitter::emit_probe(const Primitive* probe, Arguments arguments, SourcePosition position,
                               Label& unchanged) {
  const Register answer = take();
  const Register first = take(0);
  emit_in_a_row(arguments);
  out_.at(position);
  out_.emit({.op = Opcode::CallPrimitive,
             .c = answer,
             .a = first,
             .b = static_cast<std::uint16_t>(arguments.size())},
            probe);
  out_.branch({.op = Opcode::UnlessTrue, .a = answer}, unchanged);
  const Expression variable = as_local(answer);
  emit_call(call_of(position, {constant(aids_.probes->hook), variable}), {}, Target::one(answer));
  out_.branch({.op = Opcode::UnlessTrue, .a = answer}, unchanged);
  return variable;
}

void Emitter::emit_entry_probe(SourcePosition position) {
  const Nested nested(*this);
  Label& unchanged = Assembler::new_label();
  const Expression thunk = emit_probe(aids_.probes->at_entry, {}, position, unchanged);
  emit_call(call_of(position, {thunk}), {}, Target::tail());
  out_.place(unchanged);
}

void Emitter::emit_probed_call(const Expression& original, Target target) {
  const Nested nested(*this);
  if (original.parts.size() > most_arguments)
    return emit_call(original, identify(original), target);

  // A copy of the call, in which each operand that takes computing is a local variable.
  ArenaVector<Expression> parts(original.parts.begin(), original.parts.end());
  const auto needs_computing = [&](std::size_t i) {
    return parts[i].form != Form::Constant && (i > 0 || parts[i].form != Form::Global);
  };
  const std::span places = arena::array<Register>(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i)
    if (needs_computing(i)) places[i] = operand(original.parts[i]);
  if (!out_.is_reachable()) return;
  for (std::size_t i = 0; i < parts.size(); ++i)
    if (needs_computing(i)) parts[i] = as_local(places[i]);
  auto* call = arena::make<Expression>(original);
  call->parts = parts;

  Label& unchanged = Assembler::new_label();
  Label& after = Assembler::new_label();
  {
    const Nested probe(*this);
    const Expression thunk = emit_probe(aids_.probes->at_call, parts, call->position, unchanged);
    // The frame stays, so that the debugger can show it.
    const Target result = target.is_tail() ? Target::many(take()) : target;
    emit_call(call_of(call->position, {thunk}), {}, result);
    if (target.is_tail()) out_.emit({.op = Opcode::ReturnMany, .a = result.place});
    out_.jump(after);
  }
  out_.place(unchanged);
  emit_call(*call, identify(*call), target);
  out_.place(after);
}

} // namespace lode
