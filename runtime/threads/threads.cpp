// Starting, joining and interrupting threads. boot/core/threads.scm has what a new one runs first.
#include "runtime/kernel/lock.h"
#include "runtime/kernel/outside.h"
#include "runtime/kernel/system_call.h"
#include "runtime/ports/file_ports.h"
#include "runtime/threads/adoption.h"
#include "runtime/threads/dynamic_state.h"
#include "runtime/threads/waiting.h"
#include "runtime/values/heap_threads.h"
#include "runtime/values/list.h"
#include "runtime/vm/machine.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>

namespace lode {
namespace {

constexpr std::size_t native_stack_bytes = std::size_t{8} << 20;

void push_waiting_threads(void (*push)(heap::RootRange)) {
  for (const SchemeThread* each : living_threads()) {
    if (each == running_thread()) continue;
    const std::span fluids(each->saved_fluids);
    push({fluids.data(), fluids.data() + fluids.size()});
    push({each->saved.machine.bottom, top_of_stack(each->saved.machine)});
  }
}

void discard(SchemeThread* ended) {
  std::erase(living_threads(), ended);
  ended->has_exited = true;
  ended->asyncs.clear();
  ended->loading = Null;
  release_stack(ended->saved);
  ended->saved = {};
  ended->saved_fluids = std::vector<Value>();
  if (ended->event >= 0) close(std::exchange(ended->event, -1));
  for (SchemeThread* joiner : std::exchange(ended->joiners, {})) joiner->wake();
}

// Its asyncs are blocked until it is ready to be cancelled.
SchemeThread* make_thread() {
  auto* made = make<SchemeThread>();
  const SchemeThread* maker = own_thread();
  made->async_blocks = 1;
  made->inherited = maker->inherited;
  for (const Value key : Elements(maker->loading)) made->inherited = cons(key, made->inherited);
  made->saved.module = thread.module;
  living_threads().reserve(living_threads().size() + 1);
  give_stack(made->saved, thread.stack_bytes);
  living_threads().push_back(made);
  prepare_for_threads();
  return made;
}

void retire(SchemeThread* self) {
  switch_to(living_threads()[living_threads()[0] == self ? 1 : 0]);
  discard(self);
}

void run(SchemeThread* self) {
  const heap::KnownThread known;
  set_own_thread(self);
  const Locked locked;
  watch_native_stack();
  const Value start = std::exchange(self->results, Null);
  try {
    self->results = list(False);
    self->results = call(core_value("%run-thread"), {car(start), cdr(start)});
  } catch (const SchemeError&) { // even reporting the error has failed
  } catch (const std::bad_alloc&) {
  }
  // After a fork, nothing else may be left to keep the process alive.
  if (living_threads().size() == 1) call(core_value("primitive-exit"));
  retire(self);
}

SchemeThread* start_thread(Value thunk) {
  const Value start = cons(thunk, capture_dynamic_state());
  SchemeThread* made = make_thread();
  made->results = start;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, native_stack_bytes);
  const auto body = [](void* self) -> void* {
    run(static_cast<SchemeThread*>(self));
    return nullptr;
  };
  pthread_t handle{};
  const int failure = pthread_create(&handle, &attributes, body, made);
  pthread_attr_destroy(&attributes);
  if (failure == 0) return made;
  discard(made);
  system_error(failure);
}

bool await_thread(SchemeThread* other, Deadline deadline) {
  if (other == main_thread()) misc_error("foreign thread cannot be joined ~S", list(other));
  if (other == own_thread()) misc_error("a thread cannot join itself: ~S", list(other));
  while (!other->has_exited && !has_passed(deadline)) {
    other->joiners.push_back(own_thread());
    if (!is_signal_pending()) park_for(other, deadline);
    std::erase(other->joiners, own_thread());
    handle_pending_signals();
  }
  return other->has_exited;
}

void mark_async(Value procedure, SchemeThread* target) {
  const auto is_same = [&](Value call) { return car(call) == procedure && cdr(call).is_null(); };
  if (std::ranges::none_of(target->asyncs, is_same)) target->add_async(list(procedure));
}

void cancel(SchemeThread* target, Value results) {
  if (target == main_thread()) misc_error("foreign thread cannot be cancelled ~S", list(target));
  if (!std::exchange(target->is_cancelled, true))
    target->add_async(list(core_value("%end-cancelled-thread"), results));
}

std::size_t change_async_blocks(int change) {
  SchemeThread* self = own_thread();
  if (change < 0 && self->async_blocks == 0) misc_error("asyncs already unblocked");
  self->async_blocks = change < 0 ? self->async_blocks - 1 : self->async_blocks + 1;
  if (self->has_async_to_run()) request_interrupt();
  return self->async_blocks;
}

bool yield() {
  if (!has_threads || !is_lock_wanted()) return false;
  const Unlocked unlocked;
  return true;
}

long total_processors() { return std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)); }

long usable_processors() {
  cpu_set_t usable;
  return sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable)
                                                           : total_processors();
}

pid_t fork_process() {
  if (!has_threads) return fork();
  const pid_t child = heap::fork_alone();
  if (child != 0) return child;
  forget_lock_waiters();
  SchemeThread* self = own_thread();
  if (self->event >= 0) close(std::exchange(self->event, -1)); // it is shared with the parent
  for (SchemeThread* other : GcVector<SchemeThread*>(living_threads()))
    if (other != self) discard(other);
  return 0;
}

constexpr std::array table{
    internal("%start-thread", Effect::Unkept, "Return a new thread that calls THUNK.",
             [](Procedure thunk) { return start_thread(thunk.value); }),
    internal("%await-thread", Effect::Unkept,
             "Wait until THREAD has ended, and return false if TIMEOUT comes first.",
             [](SchemeThread* other, Value timeout) {
               return await_thread(other, deadline_from(timeout, 2));
             }),
    internal("%thread-results", Effect::Unkept,
             "Return the list of the values that THREAD ended with.",
             [](SchemeThread* other) { return other->has_exited ? other->results : Null; }),
    internal("%cancel-thread!", Effect::Unkept, "Have THREAD end with the list RESULTS.",
             [](SchemeThread* target, Value results) { cancel(target, results); }),
    internal("current-thread", Effect::Unkept, "Return the thread that is running.",
             [] { return own_thread(); }),
    internal("all-threads", Effect::Unkept, "Return the list of the threads that have not ended.",
             [] {
               ListBuilder threads;
               for (SchemeThread* each : living_threads()) threads.add(each);
               return threads.finish();
             }),
    internal("thread?", Effect::None, "(object) Return true if OBJECT is a thread.",
             [](Value object) { return object.is<SchemeThread>(); }),
    internal("thread-exited?", Effect::Unkept, "(thread) Return true if THREAD has ended.",
             [](SchemeThread* other) { return other->has_exited; }),
    internal("yield", Effect::Unkept,
             "Let the threads that are ready run, and return true if there were any.",
             [] { return yield(); }),
    internal("total-processor-count", Effect::Unkept, "Return how many processors the machine has.",
             [] { return total_processors(); }),
    internal("current-processor-count", Effect::Unkept,
             "Return how many processors this process may use.",
             [] { return usable_processors(); }),
    primitive("system-async-mark", Effect::Unkept,
              "(procedure thread) Have THREAD, or else this one, call PROCEDURE soon, unless it is "
              "about to already.",
              [](Procedure procedure, std::optional<SchemeThread*> target) {
                mark_async(procedure.value, target.value_or(own_thread()));
              }),
    internal("%change-async-blocks!", Effect::None,
             "Block this thread's asyncs once more, or if CHANGE is negative once less.",
             [](int change) { return change_async_blocks(change); }),
    internal("%fork", Effect::Unkept, "Copy this process, with only this thread.",
             [] {
               note_outside_change();
               flush_standard_output();
               return checked(fork_process());
             }),
};
LODE_PRIMITIVES(table);

} // namespace

void prepare_for_threads() {
  living_threads(); // so that the main one exists before another can be switched to
  heap::push_waiting_threads = push_waiting_threads;
  if (!has_threads) heap::allow_threads();
  start_locking();
}

void adopt_calling_thread() {
  const Locked locked; // as the main thread, until there is another to be
  const Value state = capture_dynamic_state();
  SchemeThread* self = make_thread();
  set_own_thread(self);
  switch_to(self);
  watch_native_stack();
  call(core_value("set-current-dynamic-state"), {state});
  self->async_blocks = 0;
}

void disown_calling_thread() {
  const Locked locked;
  if (living_threads().size() == 1) return; // a fork has left it alone, and it stays what it is
  retire(own_thread());
  set_own_thread(nullptr);
}

} // namespace lode
