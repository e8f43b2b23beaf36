// The interpreter is one, and threads take turns at it.
#pragma once

#include "runtime/kernel/lock.h"

namespace lode::api {

// While one of these lives, the interpreter has started, knows this thread and serves no other.
class Turn {
public:
  // False on a thread that a native module started inside the lode program, whose turn never ends.
  static bool can_be_taken();

  Turn();

  // The thread is ending. Drops what is left of the Scheme code that it was running.
  static void abandon();

private:
  struct Lock {
    Lock();
    ~Lock();
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;
  };
  Lock lock_;
  Locked locked_;
};

} // namespace lode::api
