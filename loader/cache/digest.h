// Digests of what an expansion depends on. They are the same in every run in which the thing is,
// and hold no address, time or absolute name, apart from those that a transformer asked for.
#pragma once

#include "runtime/expander/macro.h"
#include "runtime/modules/link.h"
#include "runtime/system/observer.h"

#include <optional>

namespace lode {

using Digest = std::uint64_t;

// Meanings that are common enough to be stored in a byte.
inline constexpr Digest a_variable = 0;
inline constexpr Digest the_core_macro_of_that_name = 1;

// What a name means to the expander. That of a syntax-rules macro covers its rules.
Digest meaning_digest(const Symbol* name, const Variable* variable, const Module* home);

struct ValueDigest {
  std::optional<Digest> digest; // nothing if part of the value cannot be looked into
  bool reads_program_state = false;
  bool steers_loading = false;         // it can load a file, or change how one is found or read
  bool changes_process = false;        // it can change state that no digest covers
  GcVector<Module*> modules{};         // whose variables it reaches
  GcVector<const Variable*> unbound{}; // those that it reaches and that have no value
};

// Covers all that a value holds, and for a procedure the variables that its code names, in turn.
// The build's identity stands for lode's own procedures.
ValueDigest value_digest(Value value, const Module* home);
ValueDigest variable_digest(const GlobalName& name, const Module* home);

// The variables that a procedure and those inside it name.
const GcVector<GlobalName>& globals_of(const Code* code);

// What the world now answers. Nothing if that cannot be followed.
std::optional<Digest> inquiry_digest(Inquiry inquiry, std::string_view subject);

} // namespace lode
