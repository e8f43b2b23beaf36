// One lock lets one thread at a time use the runtime. It is let go around whatever can block, and a
// thread that has waited for some milliseconds interrupts the holder. So another thread runs only
// where a signal's handler could. Until a second thread is made, the lock is never really taken.
#pragma once

#include "runtime/values/heap_sharing.h"

#include <atomic>

namespace lode {

// Is set for good by the holder of the lock, through start_locking().
inline std::atomic<bool> has_threads = false;
void start_locking();

// Whether a thread has waited long enough for the holder to give way.
inline std::atomic<bool> is_lock_overdue = false;
bool is_lock_wanted();

// A thread that is likely to be back at once only puts the lock down, for a waiter to pick up when
// its time has come. Else each call of C would cost it a whole turn of the others.
enum class Release : std::uint8_t { HandOver, PutDown };

// Returns whether this thread had it before. Leaves errno as it is.
bool set_locked(bool wanted, Release release = Release::PutDown);
void forget_lock_waiters(); // after a fork

template <bool locks, Release release = Release::PutDown> class LockState {
public:
  LockState() : was_locked_(set_locked(locks, release)) {}
  LockState(const LockState&) = delete;
  LockState& operator=(const LockState&) = delete;
  ~LockState() { set_locked(was_locked_); }

private:
  bool was_locked_;
};

// While one of these is the innermost, other threads may run, and this one must leave the runtime
// alone. The VM's place must have been saved, as for an allocation.
template <Release release> class Outside {
  heap::Paused paused_;
  LockState<false, release> state_;
};
using Unlocked = Outside<Release::HandOver>; // for a wait
using InForeignCode = Outside<Release::PutDown>;

// While one of these lives, the holder is not made to give way. For short work that calls Scheme
// and never waits.
class NoSwitch {
public:
  NoSwitch() { ++depth_; }
  NoSwitch(const NoSwitch&) = delete;
  NoSwitch& operator=(const NoSwitch&) = delete;
  ~NoSwitch() { --depth_; }
  static bool is_in_force() { return depth_ != 0; }

private:
  static inline constinit thread_local std::size_t depth_ = 0;
};

// For coming back in from there, or from a host.
class Locked {
  LockState<true> state_;
  heap::Running running_;
};

} // namespace lode
