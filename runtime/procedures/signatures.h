// The names of a procedure's parameters.
#pragma once

#include "runtime/primitives/primitive.h"

namespace lode {

struct Arity;

// For each way to call it: (required optional rest keywords other-keywords?). The first two are
// lists of symbols, and `rest` is a symbol or #f. A parameter whose name is not known is called _.
Value procedure_clauses(Value procedure);
// One of those, given the list of the names in the order of their registers.
Value describe_clause(const Arity& arity, Value names);

// Without the names of the parameters that open it.
std::string_view documentation_of(const Primitive& primitive);

} // namespace lode
