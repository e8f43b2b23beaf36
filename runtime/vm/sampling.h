// How a profiler looks at the running program: by an interrupt that any instruction takes.
#pragma once

#include "runtime/compiler/opcodes.h"

namespace lode {

// Is given the instruction that is to run next. The machine's registers still say where execution
// last left the interpreter's loop. It must save its place before it allocates, and call no Scheme.
using Sampler = void (*)(Value* frame, const Instruction* next);

// Has `sampler` called once, before the next instruction. Safe in a signal handler.
void request_sample(Sampler sampler);

} // namespace lode
