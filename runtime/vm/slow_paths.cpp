#include "runtime/vm/slow_paths.h"

#include "runtime/modules/core.h"
#include "runtime/modules/link.h"
#include "runtime/records/procedures.h"
#include "runtime/values/list.h"
#include "runtime/vm/generic_primitives.h"

namespace lode {
namespace {

void begin(Value* frame, const Instruction* instruction) {
  save_place(frame, instruction);
  machine.primitive = nullptr;
}

Variable* linked(const Instruction* instruction, Access access) {
  auto* variable = instruction->data().as<Variable>();
  if (!Link::is_one(variable)) return variable;
  variable = static_cast<Link*>(variable)->resolve(access);
  const_cast<Instruction*>(instruction)[1] = Instruction::holding(Value(variable));
  return variable;
}

} // namespace

Value ask_primitive(Value* frame, const Instruction* instruction, Value first, Value second,
                    Value third) {
  static std::array<const Primitive*, opcode_count> primitives{};
  save_place(frame, instruction);
  const Primitive*& primitive = primitives[static_cast<std::size_t>(instruction->op)];
  if (primitive == nullptr) primitive = core_primitive(info(instruction->op).primitive);
  machine.primitive = primitive;
  std::array operands{first, second, third};
  return run_primitive(primitive, operands.data(), second == Absent ? 1 : third == Absent ? 2 : 3);
}

Variable* link_variable(Value* frame, const Instruction* instruction) {
  begin(frame, instruction);
  Variable* variable = linked(instruction, Access::Read);
  if (!has_value(variable)) unbound_variable(variable, nullptr);
  return variable;
}

void set_global(Value* frame, const Instruction* instruction) {
  begin(frame, instruction);
  assign(linked(instruction, Access::Write), frame[instruction->a]);
}

void define_global(Value* frame, const Instruction* instruction) {
  begin(frame, instruction);
  current_module()->define(instruction->data().as<Symbol>(), frame[instruction->a]);
}

void used_before_definition(Value* frame, const Instruction* instruction) {
  begin(frame, instruction);
  throw_error("unbound-variable"_symbol, "Variable used before its definition: ~S",
              list(instruction->data()));
}

const Instruction* detour_from(const Value* frame, const Instruction* instruction) {
  return *frame[0].as<Closure>()->code->lowered_at(instruction)->detours->find(instruction);
}

Value call_record_procedure(Value* frame, const Instruction* instruction, Value record,
                            Value field) {
  begin(frame, instruction);
  const std::array arguments{record, field};
  return instruction->data(2).as<RecordProcedure>()->apply(
      std::span(arguments).first(field == Absent ? 1 : 2));
}

std::byte* allocate_for(Value* frame, const Instruction* instruction, std::size_t bytes) {
  begin(frame, instruction);
  return heap::allocate_slowly(bytes, Holds::Pointers);
}

Value box_flonum(Value* frame, const Instruction* instruction, double x) {
  begin(frame, instruction);
  return make_flonum(x);
}

Value first_result() { return machine.results->empty() ? Unspecified : machine.results->front(); }

} // namespace lode
