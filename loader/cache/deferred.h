// An expression in (eval-when (expand) ...) is not run from a compiled file. But what is expanded
// later may need its effects, so it is kept, and run before anything that could tell the
// difference.
#pragma once

#include "loader/cache/digest.h"
#include "runtime/compiler/actions.h"

namespace lode {

void defer(const Action& action, const Origin* origin);
// Returns whether there were any.
bool run_deferred_actions();

// Compiling a file runs none of its expressions, and computes a variable only when code that runs
// at expansion time can reach it.
void pass_over(const Action& action, const Origin* origin);
void compute_variables_for(const Action& action, const Origin* origin);
void forget_passed_over();

// As variable_digest, once the actions that were put off and could alter it have run.
ValueDigest settled_digest(const GlobalName& name, const Module* home);

} // namespace lode
