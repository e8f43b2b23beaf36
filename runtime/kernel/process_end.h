// Ending the process.
#pragma once

#include "runtime/values/heap_sharing.h"

#include <unistd.h>

#include <cstdlib>

namespace lode {

// Whether the process holds code besides lode's: a host's, or a shared object's.
inline bool has_foreign_code = false;

// lode has nothing to tear down, so exit handlers are run only if there may be someone else's.
[[noreturn]] inline void end_process(int status) {
  if (!has_foreign_code) _exit(status);
  const heap::Paused paused;
  std::exit(status);
}

} // namespace lode
