// What modules tell the compiler, which mends the code that it has lowered. They are defined in
// compiler/outdating.cpp.
#pragma once

namespace lode {

struct Module;
struct Symbol;
struct Variable;

// The variable is about to get another value.
void outdate_uses_of(const Variable* variable);
// The name has come to stand for another variable in that module.
void outdate_uses_of(const Module* module, const Symbol* name);
// Likewise in each of lode's own modules.
void outdate_builtin_uses_of(const Symbol* name);

} // namespace lode
