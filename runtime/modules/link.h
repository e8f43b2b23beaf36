// A reference to a top-level variable links when it first runs. Until then its instruction holds a
// Link, which looks like an unbound variable, so the usual path needs no test for it.
#pragma once

#include "runtime/modules/registry.h"

namespace lode {

struct GlobalName {
  Symbol* name = nullptr;
  ModuleReference module;
  bool is_public = false; // as `@` looks for it

  // The module or interface to search. Null if peeking does not find it.
  Module* searched(Lookup lookup) const;
  // Peeks, for code that will keep the variable. Null if there is none.
  Variable* peek_for_link() const;
};

enum class Access : std::uint8_t { Read, Write };

struct Link : Variable {
  GlobalName target;

  explicit Link(const GlobalName& target) : target(target) { flags = unlinked; }
  static bool is_one(const Variable* variable) { return (variable->flags & unlinked) != 0; }
  // Raises unless there is such a variable, and for reading unless it has a value.
  Variable* resolve(Access access) const;
};

// `what` is a name, or a variable whose name is not known. `module` may be null.
[[noreturn]] void unbound_variable(Value what, Module* module);

} // namespace lode
