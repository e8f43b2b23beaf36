// Raising Scheme errors from C++. Each function throws SchemeError; the VM catches it where the
// primitive was called and raises it there in Scheme. Keys and arguments are Guile's:
// (key procedure-name message message-arguments data), where a message may hold ~a and ~s.
// The procedure named is the primitive that is running.
#pragma once

#include "runtime/values/thread.h"

#include <string_view>

namespace lode {

struct Symbol;

// The payload is kept in the thread, where the collector sees it, until the next error.
class SchemeError {
public:
  SchemeError(Value key, Value arguments);
  static Value key(); // a symbol; or #f, when arguments() is the very object to raise
  static Value arguments();
};

[[noreturn]] void throw_error(Symbol* key, std::string_view message, Value arguments = Null,
                              Value data = False);
[[noreturn]] void misc_error(std::string_view message, Value arguments = Null);
// A position counts from 1; 0 leaves it out. `expected` may be null.
[[noreturn]] void wrong_type(std::size_t position, Value value, const char* expected = nullptr);
[[noreturn]] void out_of_range(std::size_t position, Value value);
// From an errno value; `subject` is the file or other thing concerned.
[[noreturn]] void system_error(int code, Value subject = Absent);
[[noreturn]] void out_of_memory(std::size_t wanted);

// Tells the errors above which primitive is running: a string, or #f.
void set_running_procedure_namer(Value (*namer)());

// Raises stack-overflow when the C++ stack is nearly full. Every function that recurses over data
// or code of a program's making calls it.
inline void check_native_stack() {
  extern void native_stack_is_low();
  if (static_cast<const std::byte*>(__builtin_frame_address(0)) < thread.native_stack_limit)
      [[unlikely]]
    native_stack_is_low();
}

// Measures the calling thread's stack for check_native_stack().
void watch_native_stack();

} // namespace lode
