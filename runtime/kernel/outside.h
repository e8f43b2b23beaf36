// How the runtime tells the loader of its dealings with the world outside.
#pragma once

#include "runtime/values/watcher.h"

#include <cstdint>

namespace lode {

// Grows whenever this process changes the file system or its working folder, or could have learnt
// of another's change: it waited for a child, slept, read a pipe or terminal, or ran native code.
inline std::uint64_t outside_changes = 0;

inline void note_outside_change() { ++outside_changes; }

// Called before the process ends or is replaced without unwinding: primitive-exit and exec.
inline void (*before_abrupt_exit)() = nullptr;

} // namespace lode
