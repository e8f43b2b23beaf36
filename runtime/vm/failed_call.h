// The arguments of the call that an error from C++ is about. An exception has only what Guile puts
// in it, so they are kept aside for its report.
#pragma once

#include "runtime/values/value.h"

#include <span>

namespace lode {

// Raises the error for a call with the wrong number of arguments.
[[noreturn]] void refuse_count(Value procedure, std::span<const Value> arguments);

// To be called when the VM has caught a SchemeError, before it changes its registers.
void note_failed_call();

} // namespace lode
