// Tells the core of changes to a module that has observers, or whose obarray a program holds; see
// boot/core/module-observers.scm.
#pragma once

#include "runtime/modules/module.h"

namespace lode {

// Until this is set, no change need be announced.
inline bool has_observed_modules = false;

void announce_if_observed(Module* module, Symbol* name);

// Runs a program's code, so the change must be complete. `name` is that of the binding that was
// defined or removed, or null if the module imports more.
inline void announce_change(Module* module, Symbol* name) {
  if (has_observed_modules) [[unlikely]]
    announce_if_observed(module, name);
}

} // namespace lode
