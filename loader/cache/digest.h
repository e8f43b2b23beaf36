// Digests of values. One is the same in every run in which the value is, and covers all that code
// can learn from the value by itself. It holds no address and no position of a procedure.
//
// The variables that a procedure names are not followed, nor what is inside a module, a fluid or a
// port: the watcher hears of those when they are used.
#pragma once

#include "loader/cache/snapshot.h"
#include "runtime/modules/module.h"

namespace lode {

using Digest = std::uint64_t;

struct Summary {
  Value value;
  const char* unknown = nullptr; // a part that cannot be looked into, such as "a continuation"
  Digest shape = 0;              // of all but the modules' names
  GcVector<Value> objects{};     // those that eq? can tell apart, in the order of the walk
  GcVector<Value> members{};     // of those, the modules, fluids and ports
  // The parts of its procedures' literals, which exist only once those have been lowered.
  struct Literal {
    Value object;
    Digest place;
  };
  GcVector<Literal> literals{};
  std::uint64_t serial = 0; // tells the summaries of a run apart

  // `home` is the module that a file is being loaded into. It goes unnamed, as it may be any.
  Digest digest(const Module* home) const;
  // True only if the value is as it was. False may be a false alarm.
  bool is_current() const;
  // Whether nothing can change in it but the properties of its procedures.
  bool is_constant() const { return !is_volatile && snapshot.is_empty(); }
  bool has_changed() const;
  // Whether nothing can change in it but a procedure's properties, and it shares with no other.
  bool is_inert() const { return objects.empty() && !is_volatile; }

  struct Given {
    Value procedure;
    Value properties;
  };
  Snapshot snapshot{};
  GcVector<Given> given{};
  mutable std::uint64_t given_checked_at = 0;
  bool is_volatile = false; // it has a part that no snapshot covers
};

const Summary* summarise(Value value);
// The same, but made anew only when the value that `holder` holds has changed.
const Summary* summary_for(Value holder, Value value);
// Covers only which variable it is.
const Summary* identity_of(Variable* variable);

// Tells which objects several values share. Zero if none.
Digest sharing_digest(std::span<const Summary* const> summaries);

// The module that has the same name as an interface, or null.
Module* named_like(const Module* interface);
// Null unless `module` is the public interface of a module that is known by its name.
Module* owner_of_interface(const Module* module);
Digest module_digest(const Module* module, const Module* home);

} // namespace lode
