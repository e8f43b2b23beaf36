// The VM's reports to the watcher; see values/watcher.h. They are to be called only
// while there is one.
#pragma once

#include "runtime/compiler/code.h"
#include "runtime/primitives/fluids.h"
#include "runtime/primitives/primitive.h"

namespace lode {

// The instructions that report before they run. The others touch only what they are given.
#define LODE_WATCHED_OPCODES(EACH)                                                                 \
  EACH(Call)                                                                                       \
  EACH(CallFree)                                                                                   \
  EACH(CallGlobal)                                                                                 \
  EACH(TailCall)                                                                                   \
  EACH(TailCallFree) EACH(TailCallGlobal) EACH(CallPrimitive) EACH(Global) EACH(SetGlobal)

// For an instruction that holds a top-level variable.
void watch_site(Value* frame, const Instruction* instruction);
void watch_call(Value* frame, const Instruction* instruction, Value callee, const Value* arguments);
// Lowered code is entered, and so reads the variables that it was specialised to.
void watch_entry(const Code* code);
void watch_primitive(const Primitive* primitive, std::span<const Value> arguments);

} // namespace lode
