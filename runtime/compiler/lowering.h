// From the stored form to register code, at a procedure's first call. By then its top-level
// variables have values, so a primitive or a record's procedure can become an instruction.
#pragma once

#include "runtime/compiler/code.h"

namespace lode {

void lower(Code* code);

struct Site;
// Returns the start of code that does the work of a specialised site of `lowered` by a real call.
const Instruction* lower_detour(Code* code, Lowered* lowered, const Site& site);

struct Expression;
// A call that raises keeps its caller's frame, even in tail position, so that the error has a
// place.
bool raises(const Expression& callee, const Variable* variable);

} // namespace lode
