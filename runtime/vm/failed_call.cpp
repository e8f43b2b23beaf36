#include "runtime/vm/failed_call.h"

#include "runtime/compiler/opcode_kinds.h"
#include "runtime/values/list.h"
#include "runtime/vm/machine.h"

namespace lode {
namespace {

struct FailedCall {
  Value irritants = False; // of its error, which they identify even if it is thrown again
  bool awaits_error = false;
  std::size_t count = 0;
  std::array<Value, 16> first_arguments{};

  void add(Value argument) {
    if (count < first_arguments.size()) first_arguments[count] = argument;
    ++count;
  }
  std::span<const Value> kept() const {
    return std::span(first_arguments).first(std::min(count, first_arguments.size()));
  }
};

constinit FailedCall latest;

void add_operands(const Value* frame, const Instruction& instruction) {
  std::string_view letters = info(instruction.op).operands;
  if (has_result_in_a(instruction.op)) letters.remove_prefix(1);
  for (const char letter : letters) {
    switch (letter) {
    case 'a': latest.add(frame[instruction.a]); break;
    case 'b': latest.add(frame[instruction.b]); break;
    case 'c': latest.add(frame[instruction.c]); break;
    case 'i': latest.add(Instruction::fixnum_operand(instruction.b)); break;
    case 'j': latest.add(Instruction::fixnum_operand(instruction.c)); break;
    default: latest.add(instruction.data());
    }
  }
}

bool add_arguments(const Value* frame, const Instruction& instruction) {
  const Opcode op = instruction.op;
  if (*info(op).primitive != '\0') {
    add_operands(frame, instruction);
    return true;
  }
  if (!is_call(op) && !is_tail_call(op) && op != Opcode::CallPrimitive) return false;
  // A call that went the long way, as `apply` does, may have moved its arguments.
  if (op != Opcode::CallPrimitive && machine.pending_slots != 0) return false;
  const std::size_t first = is_tail_call(op) ? 1 : instruction.a + (is_call(op) ? 1U : 0U);
  for (const Value argument : std::span(frame + first, instruction.b)) latest.add(argument);
  return true;
}

constexpr std::array table{
    internal("%failed-call", Effect::Unkept,
             "Return the count of arguments and a list of the first few, as a pair, for the call "
             "that raised the latest error from C++, if IRRITANTS are that error's. Else #f.",
             [](Value irritants) {
               if (!irritants.is_pair() || irritants != latest.irritants) return False;
               return cons(Value::fixnum(latest.count), list_from(latest.kept()));
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void refuse_count(Value procedure, std::span<const Value> arguments) {
  latest = {.awaits_error = true};
  for (const Value argument : arguments) latest.add(argument);
  wrong_argument_count(procedure);
}

void note_failed_call() {
  const bool has_arguments = std::exchange(latest.awaits_error, false);
  if (!has_arguments) latest = {};
  const Value arguments = SchemeError::arguments();
  if (SchemeError::key().is_false() || proper_length(arguments) != 4) return;
  // Under a native frame or a bridge, the saved instruction is not the one that made the call.
  const bool is_in_closure = machine.frame != machine.bottom && machine.frame[0].is_closure();
  if (has_arguments || (is_in_closure && add_arguments(machine.frame, *machine.instruction)))
    latest.irritants = car(cdr(cdr(arguments)));
}

} // namespace lode
