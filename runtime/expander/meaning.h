// What an identifier means.
#pragma once

#include "runtime/expander/forms.h"
#include "runtime/expander/macros.h"

namespace lode {

struct Meaning {
  Binding* binding = nullptr;   // a local variable, pattern variable or macro
  Macro* macro = nullptr;       // local or not
  GlobalName global{};          // unless it is local
  Variable* variable = nullptr; // of the global, if that exists and is not about to be redefined
};

Meaning resolve(Identifier identifier, Scope* scope);
// Null for an identifier that means something at top level.
const Binding* find_local_binding(Identifier identifier, const Scope* scope);
// Of (@ module name) or (@@ module name).
Meaning resolve_reference(Value form, Role role);
// The variable that the expander finds for a name. This loads the module of an #:autoload name,
// unless that is plainly no macro. If that fails, the name is taken for a variable.
Variable* variable_meant(Module* module, Symbol* name);

// free-identifier=?
bool mean_the_same(Identifier one, Scope* one_scope, Identifier other, Scope* other_scope);
// Whether a variable goes by another name than it was made for. Two different names can be the
// same variable only if one does.
inline bool is_renamed(const Variable* variable, const Symbol* name) {
  return variable != nullptr && variable->size != name->hash;
}

// Whether the form is `else`, `=>`, `unquote` or the like, under that name or an imported one.
bool is_keyword(Value form, Symbol* name, Scope* scope);
// Whether the identifier is that keyword, imported under another name. See has_keyword_aliases().
bool is_alias_of(Value form, Symbol* keyword, Scope* scope);

Binding* bind_locally(Scope* scope, Identifier identifier, BindingKind kind);
// The list of the symbols that any scope has bound so far.
Value lexically_bound_names();
// A macro's own top-level definition gets a name that the user's cannot have.
Symbol* top_level_name(Identifier identifier);

} // namespace lode
