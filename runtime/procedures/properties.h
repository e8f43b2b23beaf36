// What can be asked about a procedure.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// A symbol, or #f.
Value procedure_name(Value procedure);

} // namespace lode
