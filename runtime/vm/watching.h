// The VM's reports to the watcher; see values/watcher.h. They are to be called only
// while there is one.
#pragma once

#include "runtime/compiler/code.h"
#include "runtime/primitives/fluids.h"
#include "runtime/primitives/primitive.h"

namespace lode {

// The instructions that report before they run. The others touch only what they are given.
inline constexpr std::array watched_opcodes{
    Opcode::Call,          Opcode::CallFree,     Opcode::CallGlobal,
    Opcode::TailCall,      Opcode::TailCallFree, Opcode::TailCallGlobal,
    Opcode::CallPrimitive, Opcode::Global,       Opcode::SetGlobal};

void watch_instruction(Value* frame, const Instruction* instruction);
// Lowered code is entered, and so reads the variables that it was specialised to.
void watch_entry(const Code* code);
void watch_primitive(const Primitive* primitive, std::span<const Value> arguments);

} // namespace lode
