#include "runtime/values/heap_threads.h"

#include "runtime/values/heap_sharing.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <unistd.h>

namespace lode::heap {

void allow_threads() {
  const Paused paused;
  GC_allow_register_threads();
}

KnownThread::KnownThread() {
  GC_stack_base stack{};
  is_new_ = GC_get_stack_base(&stack) == GC_SUCCESS && GC_register_my_thread(&stack) == GC_SUCCESS;
}

KnownThread::~KnownThread() {
  if (is_new_) GC_unregister_my_thread();
}

void sleep_through_collections(const std::function<void()>& wait) {
  GC_do_blocking(
      [](void* function) -> void* {
        (*static_cast<const std::function<void()>*>(function))();
        return nullptr;
      },
      const_cast<std::function<void()>*>(&wait));
}

// These do nothing if the collector has installed handlers of its own.
int fork_alone() {
  GC_atfork_prepare();
  const pid_t child = fork();
  (child == 0 ? GC_atfork_child : GC_atfork_parent)();
  return child;
}

} // namespace lode::heap
