// The dynamic environment of C code: cleanups, fluids and blocked asyncs.
#include "boot/api/lode/system.h"
#include "boot/api/procedure.h"
#include "runtime/values/fluid.h"

#include <cstdlib>

using namespace lode;
using namespace lode::api;

namespace {

// A host's own stretches, outside any frame, are never left by a jump.
Cleanup* host_cleanups = nullptr;

Cleanup*& cleanups() {
  CFrame* frame = CFrame::innermost();
  return frame != nullptr ? frame->cleanups : host_cleanups;
}

void require_stretch() {
  if (cleanups() == nullptr) misc_error("this C function has not called scm_dynwind_begin");
}

// `body` calls the API, and what it captures stays alive until then.
template <class Body> void on_leaving(Body body, scm_t_wind_flags flags = SCM_F_WIND_EXPLICITLY) {
  scm_dynwind_unwind_handler([](void* kept) { (*static_cast<Body*>(kept))(); },
                             enter([&] { return make<Body>(body); }), flags);
}

// So that nothing is changed that could not be put back.
bool is_in_stretch() {
  return enter([] { return require_stretch(), true; });
}

// `exchange` installs a value and returns the one before.
void exchange_until_left(SCM (*exchange)(SCM), SCM value) {
  if (is_in_stretch()) on_leaving([=, earlier = exchange(value)] { exchange(earlier); });
}

void change_async_blocks_until_left(int change) {
  if (!is_in_stretch()) return;
  forward<"%change-async-blocks!">(scm_from_int(change));
  on_leaving([=] { forward<"%change-async-blocks!">(scm_from_int(-change)); });
}

// Calls a procedure of the core whose last argument is a thunk.
template <Spelling name, class... Leading>
void* call_around(void* (*function)(void* data), void* data, Leading... leading) {
  void* result = nullptr;
  enter([&] {
    invoke_core<name>(storable(leading)..., make_effect([&] { result = function(data); }));
  });
  return result;
}

} // namespace

void scm_dynwind_begin(scm_t_dynwind_flags /*flags*/) {
  enter([] { cleanups() = make<Cleanup>(Cleanup::When::Never, nullptr, nullptr, cleanups()); });
}

void scm_dynwind_end() {
  const auto take_latest = [] {
    require_stretch();
    return std::exchange(cleanups(), cleanups()->earlier);
  };
  while (const Cleanup* cleanup = enter(take_latest)) {
    if (cleanup->when == Cleanup::When::Never) break;
    if (cleanup->when == Cleanup::When::Always) cleanup->function(cleanup->data);
  }
}

void scm_dynwind_unwind_handler(void (*handler)(void* data), void* data, scm_t_wind_flags flags) {
  enter([&] {
    require_stretch();
    const bool always = (flags & SCM_F_WIND_EXPLICITLY) != 0;
    cleanups() = make<Cleanup>(always ? Cleanup::When::Always : Cleanup::When::OnJump, handler,
                               data, cleanups());
  });
}

void scm_dynwind_free(void* block) {
  scm_dynwind_unwind_handler(std::free, block, SCM_F_WIND_EXPLICITLY);
}

void scm_dynwind_unwind_handler_with_scm(void (*handler)(SCM data), SCM data,
                                         scm_t_wind_flags flags) {
  on_leaving([=] { handler(data); }, flags);
}

void scm_dynwind_rewind_handler(void (*handler)(void* data), void* data, scm_t_wind_flags flags) {
  if ((flags & SCM_F_WIND_EXPLICITLY) != 0) handler(data);
}

void scm_dynwind_rewind_handler_with_scm(void (*handler)(SCM data), SCM data,
                                         scm_t_wind_flags flags) {
  if ((flags & SCM_F_WIND_EXPLICITLY) != 0) handler(data);
}

void scm_dynwind_fluid(SCM fluid, SCM value) {
  if (!is_in_stretch()) return;
  SCM earlier = scm_is_true(scm_fluid_bound_p(fluid)) ? scm_fluid_ref(fluid) : SCM_UNDEFINED;
  scm_fluid_set_x(fluid, value);
  on_leaving(
      [=] { SCM_UNBNDP(earlier) ? scm_fluid_unset_x(fluid) : scm_fluid_set_x(fluid, earlier); });
}

void scm_dynwind_current_dynamic_state(SCM state) {
  exchange_until_left(scm_set_current_dynamic_state, state);
}

void scm_dynwind_current_module(SCM module) { exchange_until_left(scm_set_current_module, module); }

void scm_dynwind_current_input_port(SCM port) {
  exchange_until_left(scm_set_current_input_port, port);
}

void scm_dynwind_current_output_port(SCM port) {
  exchange_until_left(scm_set_current_output_port, port);
}

void scm_dynwind_current_error_port(SCM port) {
  exchange_until_left(scm_set_current_error_port, port);
}

void scm_dynwind_lock_mutex(SCM mutex) {
  if (!is_in_stretch()) return;
  scm_lock_mutex(mutex);
  on_leaving([=] { scm_unlock_mutex(mutex); });
}

void scm_dynwind_pthread_mutex_lock(pthread_mutex_t* mutex) {
  if (is_in_stretch() && scm_pthread_mutex_lock(mutex) == 0)
    on_leaving([=] { pthread_mutex_unlock(mutex); });
}

void scm_dynwind_block_asyncs() { change_async_blocks_until_left(1); }
void scm_dynwind_unblock_asyncs() { change_async_blocks_until_left(-1); }

SCM scm_c_with_fluid(SCM fluid, SCM value, SCM (*function)(void* data), void* data) {
  return scm_with_fluid(fluid, value, enter([&] { return make_thunk(function, data); }));
}

SCM scm_c_with_fluids(SCM fluids, SCM values, SCM (*function)(void* data), void* data) {
  return scm_with_fluids(fluids, values, enter([&] { return make_thunk(function, data); }));
}

void* scm_c_with_dynamic_state(SCM state, void* (*function)(void* data), void* data) {
  return call_around<"with-dynamic-state">(function, data, state);
}

void* scm_c_call_with_blocked_asyncs(void* (*function)(void* data), void* data) {
  return call_around<"call-with-blocked-asyncs">(function, data);
}

void* scm_c_call_with_unblocked_asyncs(void* (*function)(void* data), void* data) {
  return call_around<"call-with-unblocked-asyncs">(function, data);
}

int scm_is_fluid(SCM value) { return unwrap(value).is<Fluid>(); }
int scm_is_dynamic_state(SCM value) { return scm_is_true(scm_dynamic_state_p(value)); }
