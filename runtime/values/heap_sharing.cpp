#include "runtime/values/heap_sharing.h"

#include "runtime/values/heap.h"

#include <pthread.h>

#include <ctime>
#include <utility>

namespace lode::heap {
namespace {

// Held by the thread that runs Scheme, or by one that keeps it from running.
pthread_mutex_t runtime_lock = PTHREAD_MUTEX_INITIALIZER;
// Whoever waits for that lock holds this one, so that the thread that lets go cannot jump the
// queue.
pthread_mutex_t next_in_line = PTHREAD_MUTEX_INITIALIZER;

constinit thread_local bool is_running = false;
constinit thread_local bool was_running_before_fork = false;

timespec in_a_millisecond() {
  constexpr long nanoseconds_per_second = 1'000'000'000;
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long later = now.tv_nsec + 1'000'000;
  return {now.tv_sec + later / nanoseconds_per_second, later % nanoseconds_per_second};
}

} // namespace

bool set_running(bool wanted) {
  if (std::exchange(is_running, wanted) == wanted) return wanted;
  if (wanted) {
    pthread_mutex_lock(&next_in_line);
    pthread_mutex_lock(&runtime_lock);
    pthread_mutex_unlock(&next_in_line);
  } else {
    pthread_mutex_unlock(&runtime_lock);
  }
  return !wanted;
}

void hold_scheme() {
  if (!is_shared || is_running) return;
  pthread_mutex_lock(&next_in_line);
  // A request is lost if the VM has not started yet.
  for (int failure = pthread_mutex_trylock(&runtime_lock); failure != 0;) {
    interrupt_scheme();
    const timespec deadline = in_a_millisecond();
    failure = pthread_mutex_clocklock(&runtime_lock, CLOCK_MONOTONIC, &deadline);
  }
  pthread_mutex_unlock(&next_in_line);
}

void release_scheme() {
  if (is_shared && !is_running) pthread_mutex_unlock(&runtime_lock);
}

// The collector's own handler comes next and takes its lock. No collection may have that lock and
// be waiting for ours.
void before_fork() {
  was_running_before_fork = set_running(false);
  disable_collection();
  hold_scheme();
}

void after_fork_in_parent() {
  release_scheme();
  enable_collection();
  set_running(was_running_before_fork);
}

void after_fork_in_child() {
  pthread_mutex_init(&next_in_line, nullptr);
  after_fork_in_parent();
}

} // namespace lode::heap
