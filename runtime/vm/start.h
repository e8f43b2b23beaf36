// Starting the runtime.
#pragma once

#include "runtime/modules/core.h"

namespace lode {

// Starts the heap, the VM and the first modules.
void start_runtime(CoreSource& core);

} // namespace lode
