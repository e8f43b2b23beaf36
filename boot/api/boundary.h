// The border between C and lode. Each API function that can fail does its work inside enter(), so
// that no exception reaches C. That work must not call another API function.
#pragma once

#include "boot/api/lode.h"
#include "loader/native/c_frame.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cstdarg>

namespace lode::api {

inline Value unwrap(SCM value) { return Value::from_bits(SCM_UNPACK(value)); }
inline SCM wrap(Value value) { return SCM_PACK(value.bits()); }

// For what goes into Scheme's hands, which must never hold SCM_UNDEFINED.
inline Value storable(SCM value) { return SCM_UNBNDP(value) ? Unspecified : unwrap(value); }

// If `action` fails, this jumps out of the C code that lode called. If there is none, it reports
// the error and returns.
void cross(const Callback& action);

// Gives the result of `body`, with an SCM for any kind of Value.
template <class Body> auto enter(Body body) {
  using Result = decltype(body());
  if constexpr (std::is_void_v<Result>) {
    cross(ActionOf(body));
  } else if constexpr (std::convertible_to<Result, Value>) {
    Value result = False;
    cross(ActionOf([&] { result = body(); }));
    return wrap(result);
  } else {
    Result result{};
    cross(ActionOf([&] { result = body(); }));
    return result;
  }
}

// As call(), but an error that will not be caught is reported while its place is still known.
Value invoke(Value procedure, std::span<const Value> arguments);

template <Spelling name> Value core() {
  static const Variable* variable = nullptr;
  if (variable == nullptr) variable = core_variable(name.letters.data());
  return variable->value;
}

// Calls a procedure of the core. The arguments end at the first that is Absent.
template <Spelling name, class... Arguments> Value invoke_core(Arguments... arguments) {
  const std::array<Value, sizeof...(Arguments)> all{Value(arguments)...};
  return invoke(core<name>(), std::span(all.begin(), std::find(all.begin(), all.end(), Absent)));
}

// The whole of an API function that is a procedure of the core.
template <Spelling name, std::same_as<SCM>... Arguments> SCM forward(Arguments... arguments) {
  return enter([&] { return invoke_core<name>(unwrap(arguments)...); });
}

// Checks an argument whose position is not known.
template <class T> T expect_of(SCM value) { return expect<T>(unwrap(value), 0); }

// The first raises an error for a null pointer, and the others also for bytes that are not UTF-8.
void require_text(const char* text);
std::string_view checked_text(const char* text, std::size_t length = SIZE_MAX);
inline Value string_from(const char* text) { return make_string(checked_text(text)); }
inline Value symbol_from(const char* name) { return intern(checked_text(name)); }

// Raises wrong-type-arg unless it is a proper list.
Value checked_list(SCM list);
// Raises out-of-range unless it is below `limit`.
std::size_t checked_index(std::size_t index, std::size_t limit);

// "ice-9 match" gives (ice-9 match).
Value module_name(std::string_view text);
// In hexadecimal, for an object's printed form.
std::string address_text(const Object* object);

// With a NUL at its end.
const char* collected_copy(std::string_view text);

// A list of a variadic function's arguments, from `first` until SCM_UNDEFINED.
Value list_until_undefined(SCM first, std::va_list others);

} // namespace lode::api
