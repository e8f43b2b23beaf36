// A procedure's instructions as text.
#include "runtime/compiler/lowering.h"
#include "runtime/modules/link.h"
#include "runtime/ports/printer.h"
#include "runtime/primitives/primitive.h"

namespace lode {
namespace {

std::string describe_data(Value data, const Module* home) {
  if (const auto* code = data.try_as<Code>())
    return write_to_string(make<Closure>(const_cast<Code*>(code)));
  const auto* variable = data.try_as<Variable>();
  if (variable == nullptr) return write_to_string(data);
  if (Link::is_one(variable))
    return write_to_string(static_cast<const Link*>(variable)->target.name);
  for (Symbol* name : const_cast<Module*>(home)->local_names())
    if (name->hash == variable->size) return write_to_string(name);
  return write_to_string(variable->value);
}

std::string describe_operand(char letter, const Instruction& instruction, const Module* home) {
  switch (letter) {
  case 'a':
  case 'b':
  case 'c':
    return std::string("r").append(
        describe_operand(static_cast<char>(letter - 'a' + 'A'), instruction, home));
  case 'A': return std::to_string(instruction.a);
  case 'B': return std::to_string(instruction.b);
  case 'C': return std::to_string(instruction.c);
  case 'D': return std::to_string(instruction.d);
  case 'i':
  case 'j':
    return write_to_string(
        Instruction::fixnum_operand(letter == 'i' ? instruction.b : instruction.c));
  case 'r':
  case 'f': return describe_operand(letter == 'r' ? 'a' : 'A', (&instruction)[1], home);
  default: return describe_data(instruction.data(), home);
  }
}

std::string disassemble(Value procedure) {
  std::string text = write_to_string(procedure);
  if (!procedure.is_closure()) return text + " is built in, and has no instructions.\n";
  Code* code = procedure.as<Closure>()->code;
  if (code->lowered == nullptr || code->lowered->is_outdated) lower(code);
  const std::span instructions = code->lowered->instructions;
  text += "\n";
  for (std::size_t at = 0; at < instructions.size(); at += length_of(instructions[at].op)) {
    const Instruction& instruction = instructions[at];
    std::string line = std::to_string(at);
    line.insert(0, 5 - std::min<std::size_t>(5, line.size()), ' ')
        .append("  ")
        .append(info(instruction.op).name);
    line.resize(std::max<std::size_t>(line.size(), 27), ' ');
    for (const char letter : std::string_view(info(instruction.op).operands))
      line.append(" ").append(describe_operand(letter, instruction, code->origin->home));
    if (has_target(instruction.op)) {
      const auto* target = instruction.data<const Instruction*>(length_of(instruction.op) - 1);
      line.append(" -> ").append(std::to_string(target - instructions.data()));
    }
    text.append(line).append("\n");
  }
  return text;
}

constexpr std::array table{
    internal("%disassembly", Effect::Unkept, "Return the instructions of PROCEDURE as text.",
             [](Procedure procedure) { return disassemble(procedure.value); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
