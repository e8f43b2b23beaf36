// The collector may call a finalizer on any thread of a host, and inside any allocation if the host
// has it so. What it calls therefore only queues the work, for run_finalizers().
#include "runtime/values/heap_sharing.h"
#include "runtime/values/thread.h"

#include <gc/gc.h>

#include <atomic>

namespace lode::heap {
namespace {

struct Finalization {
  void (*finalizer)(Object*);
  Object* object = nullptr; // only once it is dead, since this would keep it alive
  Finalization* next = nullptr;
};

// Any thread may add to it, and only the one that runs Scheme takes from it.
std::atomic<Finalization*> due = nullptr;

void add_due(Finalization* work) {
  work->next = due.load();
  while (!due.compare_exchange_weak(work->next, work)) {
  }
  interrupt_scheme();
}

Finalization* take_due() {
  Finalization* work = due.load();
  while (work != nullptr && !due.compare_exchange_weak(work, work->next)) {
  }
  return work;
}

} // namespace

void add_finalizer(Object* object, void (*finalizer)(Object*)) {
  auto* work = make<Finalization>(finalizer);
  const Paused paused;
  GC_register_finalizer_no_order(
      object,
      [](void* dead, void* data) {
        auto* ready = static_cast<Finalization*>(data);
        ready->object = static_cast<Object*>(dead);
        add_due(ready);
      },
      work, nullptr, nullptr);
}

void run_finalizers() {
  if (std::exchange(thread.is_finalizing, true)) return;
  struct Done {
    ~Done() { thread.is_finalizing = false; }
  } const done;
  if (GC_should_invoke_finalizers() != 0) {
    const Paused paused;
    GC_invoke_finalizers();
  }
  // A stale pointer to one of these must not keep its object or the rest of the queue.
  while (Finalization* work = take_due()) {
    const Finalization taken = std::exchange(*work, {nullptr});
    taken.finalizer(taken.object);
  }
}

} // namespace lode::heap
