// More ways to hear from the collector than heap::add_finalizer. All run from run_finalizers().
#pragma once

#include "runtime/values/value.h"

namespace lode::heap {

// `data` is kept alive until then, so it must not lead to `object`.
using FinalizerWithData = void (*)(Value object, Value data);

// An object may have any number of finalizers. Immediates and static objects never die.
void add_finalizer(Value object, FinalizerWithData finalizer, Value data);

// A finalizer that brings the object back to life. Its other finalizers wait for its next death.
void add_rescuer(Value object, FinalizerWithData rescuer, Value data);

// There is one such function. Several collections may come to one call.
void call_after_collections(void (*function)());

} // namespace lode::heap
