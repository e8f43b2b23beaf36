// Making macros from values, and reading their rules.
#pragma once

#include "runtime/values/macro.h"

namespace lode {

// From what the expression of a define-syntax gave.
Macro* macro_from_value(Value transformer);

// Stored rules are read at their first use.
Value rules_of(Macro* macro);

// A procedure that make-variable-transformer has marked.
bool is_variable_transformer(Value procedure);

} // namespace lode
