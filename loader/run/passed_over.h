// Compiling a file runs none of its expressions, and computes a variable only when code that runs
// at expansion time reads it.
#pragma once

#include "runtime/compiler/actions.h"

namespace lode {

void pass_over(const Action& action, const Origin* origin);
void forget_passed_over();

} // namespace lode
