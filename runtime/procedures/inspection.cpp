// Looking at running code: the frames of a backtrace, and a procedure's instructions.
#include "runtime/compiler/assembler.h"
#include "runtime/compiler/lowering.h"
#include "runtime/modules/link.h"
#include "runtime/ports/printer.h"
#include "runtime/procedures/properties.h"
#include "runtime/values/list.h"
#include "runtime/vm/machine.h"

namespace lode {
namespace {

// A report shows a few, and a stack that has overflowed has millions.
constexpr std::size_t most_frames = 10'000;

Value describe_frame(Value procedure, const Instruction* instruction) {
  const SourcePosition position = position_of(procedure.as<Closure>()->code, instruction);
  const bool has_file = position.is_known() && position.source() != SourceId::Unknown;
  return make_vector(std::array{procedure_name(procedure),
                                has_file ? make_string(source_name(position.source())) : False,
                                position.is_known() ? Value::fixnum(position.line()) : False,
                                position.is_known() ? Value::fixnum(position.column()) : False});
}

Value stack_frames() {
  ListBuilder frames;
  std::size_t count = 0;
  const Instruction* instruction = machine.instruction;
  for (const Value* frame = machine.frame; frame != machine.bottom && count < most_frames;) {
    if (frame[0].is_closure() && !frame[0].as<Closure>()->code->origin->is_builtin) {
      frames.add(describe_frame(frame[0], instruction));
      ++count;
    }
    instruction = caller_of(frame);
    frame -= frame[0] == Absent ? frame[1].as_fixnum() : instruction->a;
  }
  return frames.finish();
}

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
    internal("%stack-frames", Effect::Unkept,
             "Return #(name file line column) for each of the program's frames, innermost first.",
             [] { return stack_frames(); }),
    definition(
        "%most-frames", [] { return most_frames; }, Visibility::Internal),
    internal("%disassembly", Effect::Unkept, "Return the instructions of PROCEDURE as text.",
             [](Procedure procedure) { return disassemble(procedure.value); }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
