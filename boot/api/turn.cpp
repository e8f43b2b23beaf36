#include "boot/api/turn.h"

#include "boot/start/settings.h"
#include "boot/start/start.h"
#include "loader/find/installation.h"
#include "runtime/ports/port.h"
#include "runtime/values/error.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <pthread.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace lode::api {
namespace {

pthread_mutex_t turn_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
bool has_started = false;
pid_t last_thread = 0;
pthread_key_t registered_thread;
constinit thread_local pid_t this_thread = 0;

// Otherwise this code is in the lode program, which does its own starting and ending.
bool is_hosted() { return starting_surroundings().library.has_value(); }

// The collector stops each thread that it knows, so it must hear of a thread's end.
void unregister_at_thread_exit() { pthread_setspecific(registered_thread, &registered_thread); }

void register_thread() {
  GC_stack_base stack{};
  if (GC_get_stack_base(&stack) == GC_SUCCESS && GC_register_my_thread(&stack) == GC_SUCCESS)
    unregister_at_thread_exit();
}

void flush_at_exit() {
  if (pthread_mutex_trylock(&turn_lock) != 0) return;
  static_cast<void>(flush_all_ports()); // it reports its own failures
  pthread_mutex_unlock(&turn_lock);
}

void start() {
  const bool host_has_collector = GC_is_init_called() != 0;
  if (!host_has_collector) GC_set_markers_count(1); // so as to start no threads in the host
  start_interpreter();
  GC_allow_register_threads();
  pthread_key_create(&registered_thread, [](void* /*unused*/) { GC_unregister_my_thread(); });
  if (!host_has_collector) unregister_at_thread_exit();
  std::atexit(flush_at_exit);
  has_started = true;
  try {
    apply_settings(settings_from_environment());
  } catch (const UsageError& error) {
    std::fprintf(stderr, "lode: %s\n", error.message.c_str());
  }
}

} // namespace

bool Turn::can_be_taken() { return is_hosted() || gettid() == getpid(); }

Turn::Turn() {
  pthread_mutex_lock(&turn_lock);
  if (!is_hosted()) return;
  try {
    if (!has_started) start();
  } catch (...) {
    pthread_mutex_unlock(&turn_lock);
    throw;
  }
  if (this_thread == 0) {
    this_thread = gettid();
    register_thread();
  }
  if (std::exchange(last_thread, this_thread) != this_thread) watch_native_stack();
}

Turn::~Turn() { pthread_mutex_unlock(&turn_lock); }

} // namespace lode::api
