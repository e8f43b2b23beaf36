// Running out of memory or of C++ stack is an error that a program can catch.
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <pthread.h>
#include <sys/auxv.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void* __libc_stack_end;

namespace lode {

namespace {

constexpr std::size_t kibibyte = 1024;
// Room for the calls between two checks, the collector, and the error's handler.
constexpr std::size_t stack_margin = 256 * kibibyte;
constexpr std::size_t least_stack_margin = 32 * kibibyte;
// Linux leaves at least 128 MiB free below the main stack, whatever the limit at start-up.
constexpr std::size_t largest_main_stack = 96 * kibibyte * kibibyte;

struct NativeStack {
  const std::byte* top = nullptr;
  std::size_t size = 0;
  bool is_main = false;
};
constinit thread_local NativeStack own_stack;

// Asking pthreads about the main stack would read /proc. The program's name lies at its top, above
// the arguments and the environment.
const std::byte* top_of_main_stack() {
  const auto* name = reinterpret_cast<const char*>(getauxval(AT_EXECFN));
  const auto* start = static_cast<const std::byte*>(__libc_stack_end);
  if (name == nullptr) return start;
  return std::max(start, reinterpret_cast<const std::byte*>(name + std::strlen(name)));
}

NativeStack measure_stack(const std::byte* here) {
  // After a fork, any thread may have the process's id.
  if (gettid() == getpid()) {
    rlimit limit{};
    getrlimit(RLIMIT_STACK, &limit);
    const std::byte* top = top_of_main_stack();
    const auto size = std::min<rlim_t>(limit.rlim_cur, largest_main_stack);
    if (static_cast<std::size_t>(top - here) < size) return {top, size, true};
  }
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {here, 2 * stack_margin};
  void* bottom = nullptr;
  std::size_t size = 0;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  return {static_cast<const std::byte*>(bottom) + size, size};
}

// Only programs that nest very deeply get here, so others leave the limit as they inherited it.
bool grow_main_stack() {
  rlimit limit{};
  if (!own_stack.is_main || getrlimit(RLIMIT_STACK, &limit) != 0) return false;
  rlimit space{};
  getrlimit(RLIMIT_AS, &space);
  const auto wanted = std::min<rlim_t>({limit.rlim_max, largest_main_stack, space.rlim_cur / 8});
  if (own_stack.size >= wanted) return false;
  limit.rlim_cur = std::max(limit.rlim_cur, wanted);
  if (setrlimit(RLIMIT_STACK, &limit) != 0) return false;
  own_stack.size = wanted;
  watch_native_stack();
  return true;
}

} // namespace

void watch_native_stack() {
  const auto* here = static_cast<const std::byte*>(__builtin_frame_address(0));
  if (own_stack.top == nullptr) own_stack = measure_stack(here);
  const std::byte* bottom = own_stack.top - own_stack.size;
  const auto left = static_cast<std::size_t>(here - bottom);
  thread.native_stack_limit = bottom + std::clamp(left / 2, least_stack_margin, stack_margin);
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
