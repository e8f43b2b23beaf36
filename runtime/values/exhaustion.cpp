// Running out of memory or of C++ stack is an error that a program can catch.
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace lode {

namespace {

constexpr std::size_t kibibyte = 1024;
// Room for the calls between two checks, the collector, and the error's handler.
constexpr std::size_t stack_margin = 256 * kibibyte;
// Linux leaves at least 128 MiB free below the main stack, whatever the limit at start-up.
constexpr std::size_t largest_main_stack = 96 * kibibyte * kibibyte;

bool on_main_thread() { return gettid() == getpid(); }

// Only programs that nest very deeply get here, so others leave the limit as they inherited it.
bool grow_main_stack() {
  rlimit limit{};
  if (!on_main_thread() || getrlimit(RLIMIT_STACK, &limit) != 0) return false;
  rlimit space{};
  getrlimit(RLIMIT_AS, &space);
  const auto wanted = std::min<rlim_t>({limit.rlim_max, largest_main_stack, space.rlim_cur / 8});
  if (limit.rlim_cur >= wanted) return false;
  limit.rlim_cur = wanted;
  if (setrlimit(RLIMIT_STACK, &limit) != 0) return false;
  thread.native_stack_limit = thread.native_stack_top - wanted + wanted / 4;
  return true;
}

} // namespace

void watch_native_stack() {
  thread.native_stack_top = static_cast<const std::byte*>(__builtin_frame_address(0));
  if (on_main_thread()) {
    // Asking pthreads would read /proc. Arguments and environment take at most a quarter.
    rlimit limit{};
    getrlimit(RLIMIT_STACK, &limit);
    const auto size = std::min<rlim_t>(limit.rlim_cur, largest_main_stack);
    thread.native_stack_limit =
        thread.native_stack_top - size + std::min(size / 2, size / 4 + stack_margin);
    return;
  }
  pthread_attr_t attributes;
  void* bottom = nullptr;
  std::size_t size = 0;
  pthread_getattr_np(pthread_self(), &attributes);
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  thread.native_stack_limit =
      static_cast<const std::byte*>(bottom) + std::min(size / 2, stack_margin);
}

void native_stack_is_low() {
  if (grow_main_stack()) return;
  throw_error("stack-overflow"_symbol, "Stack overflow: nesting is too deep for the native stack");
}

void out_of_memory(std::size_t wanted) {
  // Describing the failure allocates too. If that fails, the VM reports std::bad_alloc.
  if (std::exchange(thread.is_reporting_no_memory, true)) throw std::bad_alloc();
  struct Done {
    ~Done() { thread.is_reporting_no_memory = false; }
  } const done;
  const auto amount = std::min<std::size_t>(wanted, Value::max_fixnum);
  throw_error("out-of-memory"_symbol, "Out of memory: cannot allocate an object of size ~A",
              list(Value::fixnum(amount)));
}

} // namespace lode
