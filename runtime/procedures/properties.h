// What can be asked about a procedure.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// A symbol, or #f.
Value procedure_name(Value procedure);
// What a procedure with a setter or an applicable struct calls; else #f.
Value wrapped_by(Value procedure);

} // namespace lode
