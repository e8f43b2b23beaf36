// Decides how each local variable is kept.
//
// A block's items fall into groups, each as short as its forward references allow. A group's
// functions are made together at its start. They become labels when every use is a call that would
// return where the block returns. A variable that may be used before its definition gets a box.
#pragma once

#include "runtime/compiler/tree.h"

namespace lode {

void analyse(Node* expression);

} // namespace lode
