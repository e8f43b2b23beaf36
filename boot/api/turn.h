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
    bool is_guest = false;
  };
  Lock lock_;
  Locked locked_;
};

// A guest is a host's thread that runs as a Scheme thread of its own, because the thread whose turn
// it is waits in scm_without_guile, or the host was written for libguile. A thread that is about to
// wait calls this first, inside the border.
void prepare_for_guests();

// While one of these lives on the thread whose turn it is, others come in as guests.
class GuestsWelcome {
public:
  GuestsWelcome();
  ~GuestsWelcome();
  GuestsWelcome(const GuestsWelcome&) = delete;
  GuestsWelcome& operator=(const GuestsWelcome&) = delete;
};

} // namespace lode::api
