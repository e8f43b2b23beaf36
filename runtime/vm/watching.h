// The VM's reports to the watcher; see values/watcher.h. The first three are to be called only
// while there is one.
#pragma once

#include "runtime/values/fluid.h"
#include "runtime/values/watcher.h"
#include "runtime/vm/code.h"
#include "runtime/vm/primitive.h"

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

// Whether a binding that was made during the watch, and lies outside `inner` if that is given,
// holds the fluid's value.
bool is_bound_during_watch(const Fluid* fluid, const Extent* inner = nullptr);

// The value that it had when the watch began, if there is one.
Value value_outside_watch(const Fluid* fluid);

inline Value read_fluid(Fluid* fluid) {
  if (watcher != nullptr && !is_bound_during_watch(fluid)) [[unlikely]]
    watcher->note_fluid(fluid);
  return fluid->value;
}

inline void write_fluid(Fluid* fluid, Value value) {
  if (watcher != nullptr && !is_bound_during_watch(fluid)) [[unlikely]]
    watcher->note_fluid_change(fluid);
  fluid->value = value;
}

// C++ code is about to read, by itself, the fluid that the core has under that name.
void watch_core_fluid(Symbol* name);

} // namespace lode
