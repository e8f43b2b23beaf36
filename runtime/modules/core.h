// The core: the primitives and the Scheme half of (guile), in one namespace. A name is bound when
// it is first looked up, so start-up costs the same however large the core is.
#pragma once

#include "runtime/modules/module.h"
#include "runtime/primitives/primitive.h"

namespace lode {

struct CoreEntry {
  Visibility visibility;
  bool is_macro;
  const Primitive* primitive; // null for a definition in Scheme
};

// The programs have the core compiled into them; the program that compiles it reads its sources.
class CoreSource {
public:
  virtual std::optional<CoreEntry> find(Symbol* name) = 0;
  // Runs a definition in Scheme, in internal_module().
  virtual void define(Symbol* name) = 0;
  virtual GcVector<Symbol*> names() = 0;

protected:
  ~CoreSource() = default;
};

// Makes (guile), (lode internal) and (guile-user), which is current.
void start_modules(CoreSource& source);

inline Module* the_root_module = nullptr;
inline Module* the_internal_module = nullptr;
inline Module* root_module() { return the_root_module; }         // (guile): the public names
inline Module* internal_module() { return the_internal_module; } // (lode internal): all of them

// With Visibility::Internal, the public names count too.
Variable* find_in_core(Symbol* name, Visibility visibility, Lookup lookup);
GcVector<Symbol*> core_names(Visibility visibility);
// A program that assigns to one of the core's procedures, macros, parameters or fluids changes its
// own code and not lode's, which from then on has a copy of the variable. This makes that copy, if
// the variable that is about to change is one of those.
void keep_as_built(const Variable* variable);
// The copy, or else the argument, which may be null.
Variable* as_built(Variable* variable);

// The primitive that the core started with, whatever its variable holds now.
const Primitive* core_primitive(std::string_view name);

} // namespace lode
