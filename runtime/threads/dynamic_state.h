// Snapshots of the fluids.
#pragma once

#include "runtime/values/value.h"

namespace lode {

// Of the current module, and each fluid that is not thread-local.
Value capture_dynamic_state();

} // namespace lode
