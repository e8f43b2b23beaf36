// Running finalizers that are written in C.
#pragma once

#include "boot/api/procedure.h"

namespace lode::api {

// As heap::add_finalizer, but runs those that are due first: C code that only makes such objects
// never comes to one of the VM's interrupts.
void add_c_finalizer(Object* object, void (*finalizer)(Object*));

// Calls `thunk` now, or from scm_run_finalizers if the host has asked for that. An error in it has
// nothing to do with the code that happened to be running, so it is only reported.
void run_c_finalizer(Value thunk);

// `body` calls C code.
template <class Body> void finalize_with(Body body) { run_c_finalizer(make_effect(body)); }

} // namespace lode::api
