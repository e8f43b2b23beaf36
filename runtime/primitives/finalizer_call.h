// Calling Scheme at a moment that the collector chose.
#pragma once

#include "runtime/primitives/call.h"
#include "runtime/values/watcher.h"

namespace lode {

// Applies `procedure` to a list. Its errors are reported and go no further: they have nothing to do
// with the code that happened to be running, and nor has it with the form that is being expanded.
inline void call_as_finalizer(Value procedure, Value arguments) {
  const Unwatched unwatched;
  call(core_value("%call-as-finalizer"), {procedure, arguments});
}

} // namespace lode
