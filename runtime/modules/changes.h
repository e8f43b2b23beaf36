// What lets the loader check an assumption about a name once, and not before every form.
#pragma once

#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

namespace lode {

// Advances whenever a look-up could come to another macro, to another variable for a symbol that
// is marked `assumed`, or to another value in a variable that is.
inline std::uint32_t binding_changes = 1;

// The variable is about to get that value.
void note_new_value(const Variable* variable, Value value);
// In some module, the name is about to stand for that variable, or if that is null for none.
void note_new_binding(const Symbol* name, const Variable* variable);
// The name may stand for anything without either of the above being called.
void note_unforeseeable(Symbol* name);
// So may every name.
void note_binder();
inline bool has_binders = false;

// False if no module, apart from the core as it was built, has ever had a macro or a renamed
// variable under a name with this hash.
bool may_be_special(std::uint32_t name_hash);
// Whether `_`, `...` or a keyword of quasiquote has ever been given another name.
bool has_keyword_aliases();

// The hashes of the names of lode's own procedures and macros that the program has replaced.
inline GcVector<std::uint32_t> overrides;
inline bool has_overrides() { return !overrides.empty(); }

} // namespace lode
