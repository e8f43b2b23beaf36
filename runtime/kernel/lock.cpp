#include "runtime/kernel/lock.h"

#include "runtime/kernel/scheme_thread.h"
#include "runtime/primitives/call.h"

#include <cerrno>
#include <mutex>

namespace lode {
namespace {

constexpr std::chrono::milliseconds time_slice{2};

// The lock is handed to the waiters in turn, so that none starves.
struct LockWaiter {
  WakeUp wake_up;
  bool has_lock = false;
  LockWaiter* next = nullptr;
};

struct Queue {
  std::mutex guard;
  bool is_held = false;
  LockWaiter* first = nullptr;
  LockWaiter* last = nullptr;
  Instant handed_at{};
};
constinit Queue queue;

constinit thread_local bool is_locked = false;

void hand_to_first() {
  LockWaiter* next = std::exchange(queue.first, queue.first->next);
  is_lock_overdue = false;
  queue.handed_at = std::chrono::steady_clock::now();
  next->has_lock = true;
  next->wake_up.ring();
  if (queue.first != nullptr) queue.first->wake_up.ring(); // to keep the time
}

void take() {
  std::unique_lock guard(queue.guard);
  if (!std::exchange(queue.is_held, true)) return;
  LockWaiter own;
  if (queue.first == nullptr) queue.handed_at = std::chrono::steady_clock::now();
  (queue.first == nullptr ? queue.first : queue.last->next) = &own;
  queue.last = &own;
  while (!own.has_lock) {
    Deadline deadline;
    if (queue.first == &own) {
      if (!std::exchange(queue.is_held, true)) return hand_to_first();
      // It asks again and again, since a request is lost if the VM is just then ending another.
      if (has_passed(queue.handed_at + time_slice)) {
        queue.handed_at = std::chrono::steady_clock::now();
        is_lock_overdue = true;
        request_interrupt();
      }
      deadline = queue.handed_at + time_slice;
    }
    guard.unlock();
    own.wake_up.sleep(deadline);
    guard.lock();
  }
}

void let_go(Release release) {
  const std::scoped_lock guard(queue.guard);
  queue.is_held = queue.first != nullptr && (release == Release::HandOver || is_lock_overdue);
  if (queue.is_held) hand_to_first();
}

} // namespace

void start_locking() {
  if (has_threads) return;
  queue.is_held = true;
  has_threads = true;
}

bool is_lock_wanted() {
  const std::scoped_lock guard(queue.guard);
  return queue.first != nullptr;
}

bool set_locked(bool wanted, Release release) {
  if (std::exchange(is_locked, wanted) == wanted) return wanted;
  if (!has_threads) return !wanted;
  const int callers_errno = errno;
  if (wanted) {
    take();
    const heap::Running running;
    switch_to(own_thread());
  } else {
    let_go(release);
  }
  errno = callers_errno;
  return !wanted;
}

void forget_lock_waiters() { new (&queue) Queue{.guard{}, .is_held = true}; }

} // namespace lode
