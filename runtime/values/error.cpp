#include "runtime/values/error.h"

#include "runtime/values/extension.h"
#include "runtime/values/list.h"
#include "runtime/values/string.h"
#include "runtime/values/symbol.h"
#include "runtime/values/watcher.h"

#include <cstring>

namespace lode {
namespace {

Value (*name_running_procedure)() = [] { return False; };

} // namespace

SchemeError::SchemeError(Value key, Value arguments) {
  thread.thrown_key = key;
  thread.thrown_arguments = arguments;
}

Value SchemeError::key() { return thread.thrown_key; }
Value SchemeError::arguments() { return thread.thrown_arguments; }

void set_running_procedure_namer(Value (*namer)()) { name_running_procedure = namer; }

void throw_error(Symbol* key, std::string_view message, Value arguments, Value data) {
  throw SchemeError(key, list(name_running_procedure(), make_string(message), arguments, data));
}

void misc_error(std::string_view message, Value arguments) {
  throw_error("misc-error"_symbol, message, arguments);
}

void wrong_type(std::size_t position, Value value, const char* expected) {
  if (watcher != nullptr) {
    // In another run, a method may take this call.
    const auto* name = name_running_procedure().try_as<String>();
    if (name != nullptr && is_extensible_arithmetic(to_utf8(name)))
      watcher->refuse("does arithmetic on what is not a number");
  }
  std::string message = position == 0 ? "Wrong type" : "Wrong type argument in position ~A";
  Value arguments = list(value);
  if (expected != nullptr) {
    message += " (expecting ~A)";
    arguments = cons(make_string(expected), arguments);
  }
  if (position != 0) arguments = cons(Value::fixnum(position), arguments);
  throw_error("wrong-type-arg"_symbol, message + ": ~S", arguments, list(value));
}

void out_of_range(std::size_t position, Value value) {
  if (position == 0)
    throw_error("out-of-range"_symbol, "Value out of range: ~S", list(value), list(value));
  throw_error("out-of-range"_symbol, "Argument ~A out of range: ~S",
              list(Value::fixnum(position), value), list(value));
}

void system_error(int code, Value subject) {
  const Value reason = make_string(std::strerror(code));
  const Value data = list(Value::fixnum(code));
  if (subject == Absent) throw_error("system-error"_symbol, "~A", list(reason), data);
  throw_error("system-error"_symbol, "~A: ~S", list(reason, subject), data);
}

} // namespace lode
