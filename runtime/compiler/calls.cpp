// Lowering calls.
#include "runtime/compiler/emitter.h"
#include "runtime/compiler/lowering.h"
#include "runtime/modules/core.h"
#include "runtime/records/procedures.h"

#include <algorithm>

namespace lode {
namespace {

// More arguments than this are gathered in a list, since registers are limited.
constexpr std::size_t most_arguments_in_registers = 4000;

std::uint8_t flag(bool truth) { return truth ? 1 : 0; }

// (error "text" irritant ...) in a program's code.
bool looks_like_literal_error(const Expression& call) {
  const GlobalName& callee = *call.parts[0].global;
  return callee.name == "error"_symbol && callee.module.module != internal_module() &&
         call.parts.size() > 1 && call.parts.size() <= most_arguments_in_registers &&
         call.parts[1].form == Form::Constant && call.parts[1].value.is<String>();
}

bool cannot_fail(const Expression& operand) {
  return operand.form == Form::Constant || operand.form == Form::Local ||
         operand.form == Form::Free || operand.form == Form::Lambda;
}

// Its variable has no value now, and is not one of the core's, which get theirs when they are used.
bool may_be_unbound(const Expression& callee, const Variable* variable) {
  if (variable == nullptr || !Link::is_one(variable)) return false;
  const GlobalName& global = *callee.global;
  if (const Variable* found = global.peek_for_link())
    return found != find_in_core(global.name, Visibility::Internal, Lookup::Peek);
  // A binder would be asked twice.
  const Module* module = global.searched(Lookup::Peek);
  return module != nullptr && module->binder.is_false();
}

} // namespace

bool raises(const Expression& callee, const Variable* variable) {
  if (variable == nullptr || (variable->is_bound() && (variable->flags & Variable::builtin) == 0))
    return false;
  const Symbol* name = callee.global->name;
  const bool is_core =
      find_in_core(callee.global->name, Visibility::Public, Lookup::Peek) != nullptr;
  return is_core && (name == "error"_symbol || name == "throw"_symbol ||
                     name == "scm-error"_symbol || name == "raise-exception"_symbol ||
                     name == "raise"_symbol || name == "syntax-violation"_symbol);
}

Variable* Emitter::variable_for(const GlobalName& global) {
  Variable* variable = global.peek_for_link();
  return variable != nullptr && variable->is_bound() ? variable : make<Link>(global);
}

Emitter::Callee Emitter::identify(const Expression& call) const {
  Callee callee;
  if (call.parts[0].form != Form::Global) return callee;
  const Variable* core_error =
      specialises_ && looks_like_literal_error(call) ? core_variable("error") : nullptr;
  callee.variable = variable_for(*call.parts[0].global);
  if (callee.variable == core_error) {
    callee.is_literal_error = true;
    callee.variable->flags |= Variable::inlined;
    return callee;
  }
  const std::size_t count = call.parts.size() - 1;
  if (!specialises_ || (callee.variable->flags & Variable::stable) == 0 ||
      count > most_arguments_in_registers)
    return callee;
  if (aids_.model != nullptr && std::ranges::count(aids_.model->specialised, callee.variable) == 0)
    return callee;
  const Value value = callee.variable->value;
  if (const auto* primitive = value.try_as<Primitive>()) {
    if (primitive->kind != PrimitiveKind::Function || !primitive->accepts(count)) return callee;
    callee.primitive = primitive;
    callee.coding = find_open_coding(primitive, count);
  } else {
    const auto* record = value.as<RecordProcedure>();
    if (record->argument_count() != count || record->argument_fields != nullptr ||
        record->size > UINT16_MAX)
      return callee;
    callee.record = record;
  }
  callee.variable->flags |= Variable::inlined;
  return callee;
}

std::span<Register> Emitter::emit_in_a_row(Arguments arguments) {
  const std::span registers = arena::array<Register>(arguments.size());
  for (std::size_t i = 0; i < arguments.size(); ++i)
    emit(arguments[i], Target::one(registers[i] = take()));
  return registers;
}

OpenSite& Emitter::add_site(const Expression& call, std::span<Variable*> callees,
                            std::span<Register> operands) {
  OpenSite& open = out_.add_site(call);
  open.specialisation = arena::make<Specialisation>(callees, operands, take(0));
  return open;
}

void Emitter::emit_call(const Expression& call, const Callee& callee, Target target) {
  if (is_test(callee)) {
    Label& otherwise = Assembler::new_label();
    Label& after = Assembler::new_label();
    OpenSite& open = emit_test(call, callee, false, otherwise);
    if (out_.is_reachable()) deliver_constant(True, target);
    out_.jump(after);
    out_.place(otherwise);
    if (out_.is_reachable()) deliver_constant(False, target);
    out_.place(after);
    open.specialisation->target = target;
    open.resume = &after;
    open.if_false = nullptr;
    return;
  }
  if (callee.coding != nullptr) return emit_operation(call, callee, target);
  if (callee.record != nullptr) return emit_record_call(call, callee, target);
  if (callee.primitive != nullptr) return emit_primitive_call(call, callee, target);
  if (callee.is_literal_error) return emit_literal_error(call, callee, target);
  const Expression& procedure = call.parts[0];
  const Arguments arguments = call.parts.subspan(1);
  if (arguments.size() > most_arguments_in_registers) return emit_long_call(call, target);
  // The operator fails first, as in Guile: it may be a macro whose operands are no expressions.
  if (may_be_unbound(procedure, callee.variable) && !std::ranges::all_of(arguments, cannot_fail))
    emit(procedure, Target::effect());
  if (target.is_tail() && !raises(procedure, callee.variable))
    return emit_tail_call(call, callee.variable);

  Instruction instruction{.op = Opcode::CallGlobal,
                          .d = flag(target.takes_many()),
                          .c = result_register(target),
                          .b = static_cast<std::uint16_t>(arguments.size())};
  Instruction data =
      Instruction::holding(callee.variable != nullptr ? Value(callee.variable) : False);
  if (procedure.form == Form::Free) {
    instruction.op = Opcode::CallFree;
    data = {.a = static_cast<Register>(procedure.number)};
  } else if (callee.variable == nullptr) {
    instruction.op = Opcode::Call;
    data = {.a = operand(procedure)};
  }
  instruction.a = take(2) + 1;
  emit_in_a_row(arguments);
  out_.at(call.position);
  if (callee.variable != nullptr) out_.add_site(procedure);
  out_.call(instruction, data);
  if (target.is_tail()) out_.emit({.op = Opcode::ReturnMany, .a = instruction.c});
}

void Emitter::emit_tail_call(const Expression& call, Variable* variable) {
  const Expression& procedure = call.parts[0];
  const Arguments arguments = call.parts.subspan(1);
  const auto count = static_cast<std::uint16_t>(arguments.size());
  if (next_ <= count) take(count + 1 - next_);
  const bool is_in_register = variable == nullptr && procedure.form != Form::Free;
  const Register place = assign_all(arguments, 1, is_in_register ? operand(procedure) : 0);
  out_.at(call.position);
  if (variable != nullptr) {
    out_.add_site(procedure);
    out_.call({.op = Opcode::TailCallGlobal, .b = count}, Instruction::holding(Value(variable)));
  } else if (is_in_register) {
    out_.call({.op = Opcode::TailCall, .a = place, .b = count});
  } else {
    out_.call(
        {.op = Opcode::TailCallFree, .a = static_cast<Register>(procedure.number), .b = count});
  }
}

void Emitter::emit_long_call(const Expression& call, Target target) {
  const Register result = result_register(target);
  const Register apply = take();
  const Register frame = take(2) + 1;
  emit(call.parts[0], Target::one(take()));
  const Register gathered = take();
  deliver_constant(Null, Target::one(gathered));
  for (const Expression& argument : call.parts.subspan(1)) {
    const Nested nested(*this);
    out_.emit({.op = Opcode::Cons, .c = gathered, .a = gathered, .b = operand(argument)});
  }
  out_.at(call.position);
  out_.emit({.op = Opcode::CallPrimitive, .c = gathered, .a = gathered, .b = 1},
            core_primitive("reverse"));
  deliver_constant(core_primitive("apply"), Target::one(apply));
  out_.call({.op = Opcode::Call, .d = flag(target.takes_many()), .c = result, .a = frame, .b = 2},
            {.a = apply});
  if (target.is_tail()) out_.emit({.op = Opcode::ReturnMany, .a = result});
}

// As in compiled Guile, the text is then the exception's message, and not its first irritant.
void Emitter::emit_literal_error(const Expression& call, const Callee& callee, Target target) {
  const Register result = result_register(target);
  const Register procedure = take();
  const Register frame = take(2) + 1;
  const std::span operands = emit_in_a_row(call.parts.subspan(1));
  specialise(call, callee, operands, target, [&] {
    deliver_constant(core_value("%error-with-message"), Target::one(procedure));
    out_.at(call.position);
    out_.call({.op = Opcode::Call,
               .d = flag(target.takes_many()),
               .c = result,
               .a = frame,
               .b = static_cast<std::uint16_t>(operands.size())},
              {.a = procedure});
    if (target.is_tail()) out_.emit({.op = Opcode::ReturnMany, .a = result});
  });
}

void Emitter::emit_primitive_call(const Expression& call, const Callee& callee, Target target) {
  const Arguments arguments = call.parts.subspan(1);
  const std::span operands =
      arguments.size() == 1 ? emit_operands(nullptr, arguments) : emit_in_a_row(arguments);
  specialise(call, callee, operands, target, [&] {
    const Register result = result_register(target);
    out_.at(call.position);
    out_.emit({.op = Opcode::CallPrimitive,
               .d = flag(target.takes_many()),
               .c = result,
               .a = operands.empty() ? result : operands[0],
               .b = static_cast<std::uint16_t>(arguments.size())},
              callee.primitive);
    if (target.is_tail()) out_.emit({.op = Opcode::ReturnMany, .a = result});
  });
}

} // namespace lode
