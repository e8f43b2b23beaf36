// Reading and setting fluids, in the sight of the watcher.
#pragma once

#include "runtime/primitives/call.h"
#include "runtime/values/fluid.h"
#include "runtime/values/watcher.h"

namespace lode {

inline Value read_fluid(Fluid* fluid) {
  if (watcher != nullptr && !is_bound_during_watch(fluid)) [[unlikely]]
    watcher->note_fluid(fluid);
  return fluid->value;
}

inline void write_fluid(Fluid* fluid, Value value) {
  if (watcher != nullptr && !is_bound_during_watch(fluid)) [[unlikely]]
    watcher->note_fluid_change(fluid);
  fluid->value = value;
}

} // namespace lode
