// From the stored form to register code, at a procedure's first call. By then its top-level
// variables have values, so a primitive or a record's procedure can become an instruction.
#pragma once

#include "runtime/vm/code.h"

namespace lode {

void lower(Code* code);

// For when something that lowering relied on has changed. Each procedure is lowered again at its
// next call; a call that is under way ends in the old code.
void outdate_all_code();

} // namespace lode
