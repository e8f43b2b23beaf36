// A host's own threads may use the collector, and so start a collection at any moment. But a
// collection reads the VM's registers and changes weak tables and free lists, so it must wait until
// the thread that runs Scheme is paused: in the collector, in a wait, in C code, or at an
// interrupt.
//
// So whatever takes the collector's lock, or may wait for another thread, is done while Paused.
#pragma once

namespace lode::heap {

// False in lode's own programs, which then pay for none of this.
inline bool is_shared = false;

// Returns whether this thread was running before.
bool set_running(bool wanted);

template <bool runs> class RunningState {
public:
  RunningState() : was_running_(is_shared && set_running(runs)) {}
  RunningState(const RunningState&) = delete;
  RunningState& operator=(const RunningState&) = delete;
  ~RunningState() {
    if (is_shared) set_running(was_running_);
  }

private:
  bool was_running_;
};

// While one of these is the innermost, the thread may use the runtime.
using Running = RunningState<true>;
// And here it may not. The VM's place must have been saved, as for an allocation.
using Paused = RunningState<false>;

// Asks the running thread to pause and to run finalizers soon. Any thread may call it.
inline void (*interrupt_scheme)() = [] {};

// No other thread runs Scheme from the first of these until the second.
void hold_scheme();
void release_scheme();

// For pthread_atfork, after the collector has installed its own handlers.
void before_fork();
void after_fork_in_parent();
void after_fork_in_child();

} // namespace lode::heap
