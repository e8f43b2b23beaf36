// The uncommon cases of the interpreter's instructions. Each first records where execution is, so
// it may allocate, raise, or call Scheme.
#pragma once

#include "runtime/vm/machine.h"

namespace lode {

inline void save_place(Value* frame, const Instruction* instruction) {
  machine.frame = frame;
  machine.instruction = instruction;
}

// Applies the instruction's primitive to the operands that are not Absent.
Value ask_primitive(Value* frame, const Instruction* instruction, Value first,
                    Value second = Absent, Value third = Absent);

// Links the instruction's variable if that is still to do. Raises unless it has a value.
Variable* link_variable(Value* frame, const Instruction* instruction);
void set_global(Value* frame, const Instruction* instruction);
void define_global(Value* frame, const Instruction* instruction);
[[noreturn]] void used_before_definition(Value* frame, const Instruction* instruction);

const Instruction* detour_from(const Value* frame, const Instruction* instruction);

// Calls the instruction's record procedure, which raises unless the type is a subtype.
Value call_record_procedure(Value* frame, const Instruction* instruction, Value record,
                            Value field = Absent);

std::byte* allocate_for(Value* frame, const Instruction* instruction, std::size_t bytes);
Value box_flonum(Value* frame, const Instruction* instruction, double x);

// What a caller that takes one value gets from MultipleValues.
Value first_result();

} // namespace lode
