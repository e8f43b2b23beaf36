// What (ice-9 fdes-finalizers) has to be done when a descriptor is closed.
#pragma once

#include "runtime/primitives/finalizer_call.h"
#include "runtime/values/list.h"

namespace lode {

// #f until a finalizer has been added.
inline Value take_descriptor_finalizers = False;

// To be called just before a descriptor that a program can know of is closed.
inline void run_descriptor_finalizers(int descriptor) {
  if (take_descriptor_finalizers.is_false()) return;
  const Value number = Value::fixnum(descriptor);
  for (const Value finalizer : Elements(call(take_descriptor_finalizers, {number})))
    call_as_finalizer(finalizer, list(number));
}

} // namespace lode
