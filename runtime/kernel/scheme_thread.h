// A thread, as programs see it, with what it keeps while another has the lock. The main one also
// stands for all of a host's threads, which take turns at being it.
#pragma once

#include "runtime/kernel/wake_up.h"
#include "runtime/values/objects.h"
#include "runtime/values/thread.h"

#include <poll.h>

namespace lode {

struct SchemeThread : OpaqueOf<SchemeThread> {
  static constexpr const char* expected = "thread";
  static constexpr OpaqueKind kind{"thread"};

  Thread saved{};
  std::vector<Value> saved_fluids; // each that differs from its default, followed by its value

  Value results = Null;
  bool has_exited = false;
  bool is_cancelled = false;
  GcVector<SchemeThread*> joiners;
  SchemeThread* awaited = nullptr; // whose end, mutex or module it is waiting for

  GcVector<Value> asyncs; // each a procedure and its arguments, the oldest first
  std::size_t async_blocks = 0;

  Value loading = Null;   // the keys of the modules that it is loading
  Value inherited = Null; // and of those that the threads that made it were

  // Ends its wait in park() or poll_unlocked(). Safe in a signal handler.
  void wake();
  bool has_async_to_run() const { return !asyncs.empty() && async_blocks == 0; }
  void add_async(Value call);

  WakeUp wake_up;
  int event = -1; // a descriptor, once it has waited for another
  std::atomic<bool> is_polling = false;
};

SchemeThread* main_thread();
// Those that have not exited, the main one first.
GcVector<SchemeThread*>& living_threads();
SchemeThread* own_thread();
void set_own_thread(SchemeThread* own);
bool is_on_main_thread();
bool has_async_to_run();

// Whose state is in `thread` and the fluids.
SchemeThread* running_thread();
void switch_to(SchemeThread* next);

// These let go of the lock, and may return early. The second returns 0 or an errno value.
void park(Deadline deadline);
int poll_unlocked(std::span<pollfd> requests, Deadline deadline);

// For a signal handler, which cannot tell whether there is a SchemeThread yet.
void wake_main_thread();

} // namespace lode
