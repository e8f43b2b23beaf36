// syntax-rules. Compiled rules are a list of (number of slots, pattern, template),
// which may start with the macro's documentation.
#pragma once

#include "runtime/expander/patterns.h"

namespace lode {

Value compile_rules(Value form, Scope* scope);
Value apply_rules(Value rules, Scope* written_in, Value form, Wrapping wrapping);

// A constant that keeps a scope for code that runs later.
inline Value scope_constant(Scope* scope) {
  return make<Syntax>(False, scope->plain_context(), SourcePosition());
}

} // namespace lode
