// The modules that have names.
#pragma once

#include "runtime/modules/module.h"

namespace lode {

// A module's name, a list of symbols, packed into one symbol. Raises for anything else.
Symbol* module_key(Value name);
Value module_name_from(const Symbol* key);

Module* registered_module(Symbol* key);
// Gives the module that name. A null module removes the entry.
void register_module(Symbol* key, Module* module);
// In the order of their registration.
GcVector<Module*> registered_modules();

// How stored code names a module other than its home: by a key that is resolved when needed.
struct ModuleReference {
  Module* module = nullptr;
  Symbol* key = nullptr;

  Module* peek() const { return module != nullptr ? module : registered_module(key); }
  // Each loads it if need be. If there is no such module, the first gives null and the second
  // raises.
  Module* seek() const;
  Module* resolve() const;
};

// Whether another run can find this module by its key.
bool is_known_by_name(const Module* module);

} // namespace lode
