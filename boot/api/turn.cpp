#include "boot/api/turn.h"

#include "boot/api/lode/starting.h"
#include "boot/start/settings.h"
#include "boot/start/start.h"
#include "loader/find/installation.h"
#include "runtime/kernel/process_end.h"
#include "runtime/kernel/scheme_thread.h"
#include "runtime/kernel/signals.h"
#include "runtime/ports/port.h"
#include "runtime/threads/adoption.h"
#include "runtime/values/watcher.h"
#include "runtime/vm/machine.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <pthread.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

namespace lode::api {
namespace {

// A recursive mutex would not do: it knows its owner by an id that changes in a fork.
pthread_mutex_t turn_lock = PTHREAD_MUTEX_INITIALIZER;
bool has_started = false;
Module* module_at_start_of_turn = nullptr;
pthread_key_t thread_end;
std::atomic<int> welcomes = 0;
// A host that was written for libguile expects that no thread keeps another out.
std::atomic<bool> is_libguile_host = false;
std::atomic<bool> is_always_welcoming = false;

struct HostThread {
  pid_t id = 0;          // once it has called
  std::size_t turns = 0; // one inside the other
  bool must_unregister = false;
};
constinit thread_local HostThread this_thread;

// Otherwise this code is in the lode program, which does its own starting and ending.
bool is_hosted() { return starting_surroundings().library.has_value(); }

void end_turn() {
  scheme_thread = 0;
  pthread_mutex_unlock(&turn_lock);
}

// For when the thread that was running Scheme is no more. No dynamic-wind is left in order.
void drop_running_code() {
  for (; machine.extent != nullptr; machine.extent = machine.extent->outer) machine.extent->cross();
  machine.frame = machine.bottom;
  machine.pending_slots = 0;
  machine.primitive = nullptr;
  note_unwound_to(machine.bottom);
  set_watcher(nullptr);
  thread.module = module_at_start_of_turn;
  thread.innermost_load = nullptr;
  thread.expansion = nullptr;
  thread.innermost_delegation = nullptr;
  thread.promise_depth = 0;
  thread.is_finalizing = false;
}

void on_thread_end(void* /*unused*/) {
  // C code without unwind tables keeps pthread_exit from running the destructors of a turn.
  if (std::exchange(this_thread.turns, 0) != 0) {
    set_locked(true);
    heap::set_running(true);
    drop_running_code();
    heap::set_running(false);
    set_locked(false);
    end_turn();
  }
  // The collector stops each thread that it knows, so it must hear of a thread's end.
  if (this_thread.must_unregister) GC_unregister_my_thread();
  this_thread = {};
}

// Only the thread that forked goes on, and another may have been in the middle of its turn.
void on_fork_in_child() {
  heap::after_fork_in_child();
  if (this_thread.id != 0) this_thread.id = gettid();
  if (this_thread.turns != 0) {
    scheme_thread = this_thread.id;
    return;
  }
  if (scheme_thread.exchange(0) != 0) drop_running_code();
  welcomes = 0;
  pthread_mutex_init(&turn_lock, nullptr);
}

void flush_at_exit() {
  const bool has_turn = this_thread.turns != 0;
  if (!has_turn && pthread_mutex_trylock(&turn_lock) != 0) return;
  {
    const Locked locked;
    static_cast<void>(flush_all_ports()); // it reports its own failures
  }
  if (!has_turn) pthread_mutex_unlock(&turn_lock);
}

void register_thread() {
  const heap::Paused paused;
  GC_allow_register_threads();
  GC_stack_base stack{};
  if (GC_thread_is_registered() == 0 && GC_get_stack_base(&stack) == GC_SUCCESS)
    this_thread.must_unregister = GC_register_my_thread(&stack) == GC_SUCCESS;
}

void start() {
  if (GC_is_init_called() != 0) {
    register_thread();
  } else {
    GC_set_markers_count(1); // so as to start no threads in the host
    this_thread.must_unregister = true;
  }
  start_interpreter();
  pthread_key_create(&thread_end, on_thread_end);
  pthread_atfork(heap::before_fork, heap::after_fork_in_parent, on_fork_in_child);
  std::atexit(flush_at_exit);
  has_started = true;
  try {
    apply_settings(settings_from_environment());
  } catch (const UsageError& error) {
    std::fprintf(stderr, "lode: %s\n", error.message.c_str());
  }
}

void introduce_thread() {
  if (this_thread.id != 0) return;
  this_thread.id = gettid();
  register_thread();
  pthread_setspecific(thread_end, &this_thread);
}

// False if the thread is to be a guest instead. A welcome may begin during the wait.
bool await_turn() {
  constexpr long patience_nanoseconds = 5'000'000;
  if (pthread_mutex_trylock(&turn_lock) == 0) return true;
  while (welcomes == 0 && !is_always_welcoming) {
    timespec limit{};
    clock_gettime(CLOCK_REALTIME, &limit);
    const long nanoseconds = limit.tv_nsec + patience_nanoseconds;
    limit = {limit.tv_sec + nanoseconds / std::nano::den, nanoseconds % std::nano::den};
    if (pthread_mutex_timedlock(&turn_lock, &limit) == 0) return true;
  }
  return false;
}

bool has_hosts_turn() { return is_hosted() && this_thread.turns != 0; }

} // namespace

void prepare_for_guests() {
  if (has_hosts_turn()) prepare_for_threads();
}

GuestsWelcome::GuestsWelcome() {
  if (has_hosts_turn()) ++welcomes;
}

GuestsWelcome::~GuestsWelcome() {
  if (has_hosts_turn()) --welcomes;
}

bool Turn::can_be_taken() { return is_hosted() || !is_on_main_thread() || gettid() == getpid(); }

// A thread that Scheme has started needs only the runtime's lock.
Turn::Lock::Lock() {
  if (!is_on_main_thread()) return;
  if (this_thread.turns == 0 && !await_turn()) {
    introduce_thread();
    adopt_calling_thread();
    is_guest = true;
    return;
  }
  ++this_thread.turns;
  if (!has_started && is_hosted()) heap::is_shared = has_foreign_code = true;
}

Turn::Lock::~Lock() {
  if (is_guest) {
    disown_calling_thread();
  } else if (is_on_main_thread() && --this_thread.turns == 0) {
    end_turn();
  }
}

Turn::Turn() {
  if (!is_hosted() || this_thread.turns != 1) return;
  const bool is_first = !has_started;
  if (is_first) start();
  introduce_thread();
  module_at_start_of_turn = thread.module;
  scheme_thread = this_thread.id;
  watch_native_stack();
  if (is_first && is_libguile_host) {
    prepare_for_threads();
    is_always_welcoming = true;
  }
}

void Turn::abandon() {
  if (is_hosted() && this_thread.turns == 1) drop_running_code();
}

} // namespace lode::api

void scm_lode_note_libguile_host() { lode::api::is_libguile_host = true; }
