// What the collector must know of the threads that Scheme starts.
#pragma once

#include "runtime/values/heap.h"

#include <functional>

namespace lode::heap {

// Before the first is started.
void allow_threads();

// The collector scans the thread's stack for as long as one of these lives on it.
class KnownThread {
public:
  KnownThread();
  KnownThread(const KnownThread&) = delete;
  KnownThread& operator=(const KnownThread&) = delete;
  ~KnownThread();

private:
  bool is_new_;
};

// For a wait that touches no collected memory. A collection then need not stop the thread.
void sleep_through_collections(const std::function<void()>& wait);

// Each collection calls it, to be given the values of the threads that are not running.
inline void (*push_waiting_threads)(void (*push)(RootRange)) = nullptr;

// As fork(), but the child's collector knows that the other threads are gone.
int fork_alone();

} // namespace lode::heap
