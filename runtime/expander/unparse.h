// The compiler's tree as Scheme again, for a person to read.
#pragma once

#include "runtime/compiler/tree.h"

namespace lode {

// Different local variables of one name are told apart by a number.
Value unparse(const Node* node);

} // namespace lode
