// Hygiene. An identifier is a symbol with a context. Each use of a macro has a mark, and a template
// gives the identifiers that it inserts a new context: that mark, the scope in which the template
// was written, and the context that they had there. A binding binds a symbol with certain marks. An
// identifier that no enclosing binding binds is sought again, less its last mark, where its
// template was written. A bare symbol is the user's own, and has no marks.
#pragma once

#include "runtime/modules/registry.h"
#include "runtime/values/syntax.h"

namespace lode {

struct Local;
struct Macro;

// A hash of the marks of a context and its parents; zero for none. It is the same in every run.
using Marks = std::uint64_t;

// The marks of macro uses are odd. These two are not, so a definition under one keeps its name.
inline constexpr Marks core_marks = 2;      // of the identifiers that C++ inserts
inline constexpr Marks outside_a_macro = 4; // of a template that is filled at run time

inline Marks combine(Marks outer, std::uint64_t mark) {
  const Marks mixed = (std::rotl(outer, 23) ^ mark) * 0x9e3779b97f4a7c15U;
  return (mixed ^ mixed >> 29) | 1;
}

// Tells the expansions of one run apart.
enum class ExpansionSerial : std::uint32_t { None = 0 };
// Tells apart the trees that are compiled separately, such as a transformer and the code around it.
enum class Phase : std::uint32_t { None = 0 };

struct Context {
  Marks marks;
  Scope* scope;
  const Context* parent;
  ExpansionSerial made_in = ExpansionSerial::None;
};

enum class BindingKind : std::uint8_t {
  Variable,
  Pattern, // a variable of syntax-case
  Macro,
  Global, // a top-level definition that has not run yet
};

struct Binding {
  Symbol* name;
  Marks marks;
  BindingKind kind;
  Binding* next = nullptr;

  Local* local = nullptr; // in the arena, and so only valid in its phase
  Phase phase = Phase::None;
  std::uint32_t ellipsis_depth = 0;
  Symbol* global_name = nullptr;
  Macro* macro = nullptr;
  Value transformer = Absent; // the form of a macro that has not been needed yet
  Scope* transformer_scope = nullptr;
  bool is_parameter = false;
};

struct Scope {
  Scope* parent;
  ModuleReference module;
  Value ellipsis; // the identifier that with-ellipsis chose, or #f

  explicit Scope(ModuleReference module) : parent(nullptr), module(module), ellipsis(False) {}
  explicit Scope(Scope* parent)
      : parent(parent), module(parent->module), ellipsis(parent->ellipsis) {}

  // The top level of a module.
  static Scope* of(ModuleReference module);
  // The context of what is written here, with no marks.
  const Context* plain_context();

  Binding* find(Symbol* name, Marks marks) const;
  Binding* bind(Symbol* name, Marks marks, BindingKind kind);
  // Whether a local macro can be seen from here. Of such a scope no other run has the like.
  bool sees_local_macro() const;

private:
  Binding* bindings_ = nullptr;
  IdentityMap<Symbol*, Binding*>* index_ = nullptr; // in place of a long list; chains one name
  std::uint32_t count_ = 0;
  bool binds_macro_ = false;
  const Context* plain_context_ = nullptr;
};

} // namespace lode
