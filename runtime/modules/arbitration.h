// Duplicate handlers that are a program's own procedures. Those that lode has names for become a
// DuplicatePolicy instead, which runs no Scheme code.
#pragma once

#include "runtime/modules/module.h"

namespace lode {

// Until this is set, no look-up need ask.
inline bool may_arbitrate = false;

struct Verdict {
  Module* from = nullptr;
  Variable* variable = nullptr;
};

// Nothing if the module has no such handlers. The variable is null if no import gives the name, or
// if the handlers have yet to be asked and `lookup` forbids that.
std::optional<Verdict> arbitrate(Module* module, Symbol* name, Lookup lookup);

void forget_handler_procedures(Module* module);

} // namespace lode
