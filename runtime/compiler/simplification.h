// Takes out of a tree what macros leave there and no run needs: branches that a constant rules
// out, and variables that only stand for a constant or for another variable.
#pragma once

#include "runtime/compiler/tree.h"

namespace lode {

// Also turns the call of a lambda into a block.
void simplify(Node* lambda);

} // namespace lode
