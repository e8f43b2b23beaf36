// While a debugger observes, the program's procedures are lowered with a probe at each entry and
// before each call. Other code has none, so the interpreter knows nothing of them.
//
// A probe applies a primitive, which returns #f or an event. An event is passed to the hook, which
// returns #f to let the code go on, or a thunk to be called in place of the body or the call.
#pragma once

#include "runtime/compiler/code.h"

#include <optional>

namespace lode {

struct Primitive;

struct Probes {
  const Primitive* at_entry; // is the first instruction of a clause, and takes no arguments
  const Primitive* at_call;  // takes the procedure and its arguments
  Value hook;
};

// Takes effect at the next call of each procedure. Calls that are under way keep their code.
void set_probes(std::optional<Probes> probes);

// Null if the code is to have none.
const Probes* probes_for(const Code* code);

} // namespace lode
