#include "runtime/compiler/lowering.h"

#include "runtime/compiler/emitter.h"
#include "runtime/compiler/outdating.h"
#include "runtime/compiler/registers.h"
#include "runtime/values/error.h"

namespace lode {
namespace {

bool is_constant(const Expression& expression) { return expression.form == Form::Constant; }

} // namespace

void lower(Code* code) {
  const ArenaScope scratch;
  Lowered* earlier = code->lowered;
  const DecodedProcedure procedure =
      decode_procedure(code, earlier != nullptr ? earlier->literals : Null);
  Emitter emitter({probes_for(code)});
  const std::span entries = arena::array<std::size_t>(procedure.clauses.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    entries[i] = emitter.assembler().size();
    emitter.emit_clause(procedure.clauses[i], procedure.header);
  }
  Lowered* lowered = emitter.assembler().finish();
  lowered->clauses = {allocate_array<Clause>(entries.size()), entries.size()};
  for (std::size_t i = 0; i < entries.size(); ++i)
    lowered->clauses[i] = {procedure.clauses[i].arity, &lowered->instructions[entries[i]]};
  lowered->literals = procedure.literals;
  lowered->earlier = earlier;
  lowered->ignores_first_argument = !emitter.uses_first_argument();
  code->lowered = lowered;
  code->frame_size = std::max(code->frame_size, emitter.frame_size());
  if (earlier == nullptr) remember_lowered(code);
}

const Instruction* lower_detour(Code* code, Lowered* lowered, const Site& site) {
  Emitter emitter;
  emitter.emit_detour(site, lowered->instructions.data());
  Lowered* detour = emitter.assembler().finish();
  detour->literals = lowered->literals;
  detour->earlier = std::exchange(lowered->earlier, detour);
  code->frame_size = std::max(code->frame_size, emitter.frame_size());
  return detour->instructions.data();
}

void Emitter::emit_detour(const Site& site, const Instruction* start) {
  const auto& [callees, operands, first_free, target] = *site.specialisation;
  specialises_ = false;
  take(first_free);

  // A copy of the call, in which each operand that has been computed is a local variable.
  auto* call = arena::make<Expression>(*site.expression);
  std::span<Expression> arguments(call, 1);
  for (std::size_t depth = 0; depth < callees.size(); ++depth) {
    std::span<Expression>& parts = arguments[0].parts;
    ArenaVector<Expression> copy(parts.begin(), parts.end());
    parts = copy;
    arguments = parts.subspan(1);
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (is_constant(arguments[i])) continue;
    arguments[i] = Expression();
    arguments[i].form = Form::Local;
    arguments[i].number = static_cast<std::uint32_t>(levels_.size());
    bind(operands[i], 1);
  }

  if (site.if_false) {
    const Register value = operand(*call);
    out_.branch({.op = Opcode::UnlessTrue, .a = value},
                Assembler::label_for(start + *site.if_false));
    deliver(value, target);
  } else {
    emit(*call, target);
  }
  out_.jump(Assembler::label_for(start + site.resume));
}

void Emitter::emit_clause(const DecodedClause& clause, const ProcedureHeader& header) {
  const Nested nested(*this);
  out_.start_entry();
  const std::size_t count = clause.parameter_count() + 1;
  bind(take(count), count);
  if (clause.arity.required == 0) uses_first_argument_ = true;
  const bool is_top_level = header.name == True;
  if (aids_.probes != nullptr && !is_top_level) emit_entry_probe(header.position);
  if (!is_top_level) return emit(clause.body, Target::tail());
  const Register result = take();
  emit(clause.body, Target::many(result));
  out_.emit({.op = Opcode::ReturnMany, .a = result});
}

void Emitter::refuse_registers() {
  misc_error("a procedure is past the limit of 65,000 variables and temporaries");
}

void Emitter::bind(Register first, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) levels_.push(static_cast<Register>(first + i));
}

Register Emitter::register_of(const Expression& local) {
  if (local.number >= levels_.size()) damaged_code();
  if (local.number == 1) uses_first_argument_ = true;
  return levels_[local.number];
}

Register Emitter::operand(const Expression& expression) {
  if (expression.form == Form::Local) return register_of(expression);
  const Register place = take();
  emit(expression, Target::one(place));
  return place;
}

Register Emitter::result_register(Target target) {
  return target.is_tail() || target.is_effect() ? take() : target.place;
}

void Emitter::deliver(Register value, Target target) {
  if (target.is_tail()) {
    out_.emit({.op = Opcode::Return, .a = value});
  } else if (!target.is_effect()) {
    out_.move(target.place, value);
  }
}

void Emitter::deliver_constant(Value constant, Target target) {
  if (target.is_effect()) return;
  out_.emit({.op = target.is_tail() ? Opcode::ReturnConstant : Opcode::Constant, .a = target.place},
            constant);
}

// Emits an instruction that puts its result in register a.
void Emitter::produce(Instruction instruction, Target target, Value data) {
  instruction.a = result_register(target);
  out_.emit(instruction);
  if (data != Absent) out_.emit_data(Instruction::holding(data));
  deliver(instruction.a, target);
}

void Emitter::emit(const Expression& expression, Target target) {
  if (!out_.is_reachable()) return;
  if (expression.form == Form::Constant) return deliver_constant(expression.value, target);
  if (expression.form == Form::Local) return deliver(register_of(expression), target);
  emit_compound(expression, target);
}

[[gnu::noinline]] void Emitter::emit_compound(const Expression& expression, Target target) {
  check_native_stack();
  if (needs_aids(expression)) [[unlikely]]
    return emit_with_aids(expression, target);
  const Nested nested(*this);
  const std::span<const Expression> parts = expression.parts;
  switch (expression.form) {
  case Form::Free: return produce({.op = Opcode::Free, .b = narrow(expression.number)}, target);
  case Form::Global:
    out_.at(expression.position);
    out_.add_site(expression);
    return produce({Opcode::Global}, target, variable_for(*expression.global));
  case Form::SetGlobal:
  case Form::Define:
  case Form::SetBox: return emit_change(expression, target);
  case Form::Box: return produce({.op = Opcode::Box, .b = operand(parts[0])}, target);
  case Form::Unbox:
    if (parts[0].form == Form::Free)
      return produce({.op = Opcode::UnboxFree, .b = narrow(parts[0].number)}, target);
    return produce({.op = Opcode::Unbox, .b = operand(parts[0])}, target);
  case Form::BoxInPlace: {
    const Register place = register_of(expression);
    out_.emit({.op = Opcode::Box, .a = place, .b = place});
    return emit(parts[0], target);
  }
  case Form::Check: {
    const Register value = operand(parts[0]);
    out_.at(expression.position);
    out_.emit({.op = Opcode::CheckDefined, .a = value}, expression.value);
    return deliver(value, target);
  }
  case Form::If: return emit_if(expression, target);
  case Form::Or:
  case Form::OrDefault: return emit_or(expression, target);
  case Form::Then: emit(parts[0], Target::effect()); return emit(parts[1], target);
  case Form::Let: bind(operand(parts[0]), 1); return emit(parts[1], target);
  case Form::Call: return emit_call(expression, identify(expression), target);
  case Form::Lambda: return emit_closure(expression, target);
  case Form::Fix: return emit_fix(expression, target);
  case Form::Labels: return emit_labels(expression, target);
  case Form::Jump:
    assign_all(parts, join_point(expression).first_parameter, 0);
    return out_.jump(*join_point(expression).label);
  case Form::Receive: return emit_receive(expression, target);
  default: damaged_code();
  }
}

void Emitter::emit_change(const Expression& change, Target target) {
  const Register first = operand(change.parts[0]);
  if (change.form == Form::SetBox) {
    out_.emit({.op = Opcode::SetBox, .a = first, .b = operand(change.parts[1])});
  } else if (change.form == Form::Define) {
    out_.emit({.op = Opcode::Define, .a = first}, change.value);
  } else {
    out_.at(change.position);
    out_.add_site(change);
    out_.emit({.op = Opcode::SetGlobal, .a = first}, make<Link>(*change.global));
  }
  deliver_constant(Unspecified, target);
}

// Goes to the label if the test's truth is `sense`, and otherwise goes on.
void Emitter::emit_branch(const Expression& test, bool sense, Label& label) {
  check_native_stack();
  if (!out_.is_reachable()) return;
  if (needs_aids(test)) [[unlikely]]
    return emit_branch_with_aids(test, sense, label);
  const Nested nested(*this);
  Register value = 0;
  switch (test.form) {
  case Form::Constant:
    if (test.value.is_true() == sense) out_.jump(label);
    return;
  case Form::If: return emit_conditional_branch(test, sense, label);
  case Form::Or: {
    Label& after = Assembler::new_label();
    emit_branch(test.parts[0], true, sense ? label : after);
    emit_branch(test.parts[1], sense, label);
    return out_.place(after);
  }
  case Form::Let: bind(operand(test.parts[0]), 1); return emit_branch(test.parts[1], sense, label);
  case Form::Call: {
    const Callee callee = identify(test);
    if (is_test(callee)) {
      emit_test(test, callee, sense, label);
      return;
    }
    value = take();
    emit_call(test, callee, Target::one(value));
    break;
  }
  default: value = operand(test);
  }
  out_.branch({.op = sense ? Opcode::IfTrue : Opcode::UnlessTrue, .a = value}, label);
}

void Emitter::emit_conditional_branch(const Expression& conditional, bool sense, Label& label) {
  const std::span<const Expression> parts = conditional.parts;
  Label& after = Assembler::new_label();
  if (is_constant(parts[1]) || is_constant(parts[2])) {
    const bool constant_when = is_constant(parts[1]);
    const bool truth = parts[constant_when ? 1 : 2].value.is_true();
    emit_branch(parts[0], constant_when, truth == sense ? label : after);
    emit_branch(parts[constant_when ? 2 : 1], sense, label);
  } else {
    Label& otherwise = Assembler::new_label();
    emit_branch(parts[0], false, otherwise);
    emit_branch(parts[1], sense, label);
    out_.jump(after);
    out_.place(otherwise);
    emit_branch(parts[2], sense, label);
  }
  out_.place(after);
}

const Emitter::JoinPoint& Emitter::join_point(const Expression& jump) const {
  if (jump.number >= joins_.size() || joins_[jump.number].parameter_count != jump.parts.size())
    damaged_code();
  return joins_[jump.number];
}

Label* Emitter::label_if_only_jump(const Expression& expression) const {
  return expression.form == Form::Jump && expression.parts.empty() ? join_point(expression).label
                                                                   : nullptr;
}

void Emitter::emit_if(const Expression& expression, Target target) {
  const std::span<const Expression> parts = expression.parts;
  for (const bool sense : {false, true}) {
    if (Label* label = label_if_only_jump(parts[sense ? 1 : 2])) {
      emit_branch(parts[0], sense, *label);
      return emit(parts[sense ? 2 : 1], target);
    }
  }
  Label& otherwise = Assembler::new_label();
  Label& after = Assembler::new_label();
  emit_branch(parts[0], false, otherwise);
  emit(parts[1], target);
  if (!target.is_effect() || !is_constant(parts[2])) out_.jump(after);
  out_.place(otherwise);
  emit(parts[2], target);
  out_.place(after);
}

void Emitter::emit_or(const Expression& expression, Target target) {
  const Expression& first = expression.parts[0];
  Label& otherwise = Assembler::new_label();
  Label& after = Assembler::new_label();
  const Callee callee =
      first.form == Form::Call && aids_.probes == nullptr ? identify(first) : Callee();
  if (expression.form == Form::Or && is_test(callee)) {
    const Nested nested(*this);
    if (aids_.log != nullptr) aids_.log->open(first, Target::effect(), levels_, out_.size());
    OpenSite& open = emit_test(first, callee, false, otherwise);
    if (aids_.log != nullptr) aids_.log->close(out_.size());
    deliver_constant(True, target);
    open.specialisation->target = target;
    open.resume = &out_.mark();
  } else {
    const Nested nested(*this);
    const Register value = operand(first);
    const Opcode is_missing =
        expression.form == Form::Or ? Opcode::UnlessTrue : Opcode::IfEqConstant;
    out_.branch({.op = is_missing, .a = value}, otherwise, Absent);
    deliver(value, target);
  }
  out_.jump(after);
  out_.place(otherwise);
  emit(expression.parts[1], target);
  out_.place(after);
}

void Emitter::emit_closure(const Expression& lambda, Target target) {
  if (lambda.form != Form::Lambda) damaged_code();
  if (lambda.parts.empty()) return deliver_constant(make<Closure>(lambda.value.as<Code>()), target);
  lambda.value.as<Code>()->capture_count = narrow(lambda.parts.size());
  const Register result = result_register(target);
  out_.emit({.op = Opcode::Closure, .a = result, .b = narrow(lambda.parts.size())}, lambda.value);
  for (const Expression& capture : lambda.parts) {
    const bool is_free = capture.form == Form::Free;
    out_.emit_data({.op = Opcode::Capture,
                    .d = is_free ? std::uint8_t{1} : std::uint8_t{0},
                    .a = is_free ? narrow(capture.number) : register_of(capture)});
  }
  deliver(result, target);
}

void Emitter::emit_fix(const Expression& fix, Target target) {
  const std::span<const Expression> lambdas = fix.parts.first(fix.parts.size() - 1);
  const std::size_t first_level = levels_.size();
  const Register first = take(lambdas.size());
  bind(first, lambdas.size());
  for (std::size_t i = 0; i < lambdas.size(); ++i)
    emit_closure(lambdas[i], Target::one(narrow(first + i)));
  // Each has captured the later ones before they were made.
  for (std::size_t i = 0; i < lambdas.size(); ++i) {
    for (std::size_t slot = 0; slot < lambdas[i].parts.size(); ++slot) {
      const Expression& capture = lambdas[i].parts[slot];
      if (capture.form == Form::Local && capture.number >= first_level + i)
        out_.emit({.op = Opcode::Patch,
                   .c = narrow(slot),
                   .a = narrow(first + i),
                   .b = register_of(capture)});
    }
  }
  emit(fix.parts.back(), target);
}

void Emitter::emit_labels(const Expression& labels, Target target) {
  const std::span<const Expression> bodies = labels.parts.first(labels.parts.size() - 1);
  const std::size_t first = joins_.size();
  for (const Expression& body : bodies) {
    if (body.form != Form::Label) damaged_code();
    joins_.push({&Assembler::new_label(), take(body.number), body.number});
  }
  Label& after = Assembler::new_label();
  emit(labels.parts.back(), target);
  // A body is emitted once something jumps to it, which may be a later one.
  for (bool is_done = false; !std::exchange(is_done, true);) {
    for (std::size_t i = 0; i < bodies.size(); ++i) {
      const JoinPoint join = joins_[first + i];
      if (join.label->is_placed() || !join.label->is_wanted()) continue;
      const Nested nested(*this);
      out_.jump(after);
      out_.place(*join.label);
      bind(join.first_parameter, join.parameter_count);
      emit(bodies[i].parts[0], target);
      is_done = false;
    }
  }
  out_.place(after);
}

void Emitter::emit_receive(const Expression& receive, Target target) {
  const std::size_t required = receive.number / 2;
  const std::size_t count = required + receive.number % 2;
  const Register first = take(std::max<std::size_t>(count, 1));
  emit(receive.parts[0], Target::many(first));
  out_.at(receive.position);
  out_.emit({.op = Opcode::Receive,
             .d = static_cast<std::uint8_t>(receive.number % 2),
             .a = first,
             .b = narrow(required)});
  bind(first, count);
  emit(receive.parts[1], target);
}

} // namespace lode
