// What the primitives that make system calls share.
#pragma once

#include "runtime/kernel/lock.h"
#include "runtime/kernel/signals.h"
#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

#include <algorithm>
#include <cerrno>
#include <ctime>

namespace lode {

// A string for the C library, as a primitive's parameter. It holds no NUL, which would cut it
// short.
struct SystemText {
  std::string text;
  Value value;
  const char* c_str() const { return text.c_str(); }
};
using FileName = SystemText;

template <> struct Argument<SystemText> {
  static SystemText from(Value value, std::size_t position) {
    auto text = expect<std::string>(value, position);
    if (text.find('\0') != std::string::npos)
      misc_error("string contains #\\nul character: ~S", list(value));
    return {std::move(text), value};
  }
};

// Returns the result of a call, or raises its error.
template <std::signed_integral Result> Result checked(Result result) {
  if (result == -1) system_error(errno);
  return result;
}

template <std::signed_integral Result> Result checked(Result result, const FileName& subject) {
  if (result == -1) system_error(errno, subject.value);
  return result;
}

// Makes a call that may wait for long, and does nothing else. It is repeated if a signal interrupts
// it, after the signal's handler has run.
template <class Call> auto uninterrupted(Call call) {
  for (;;) {
    handle_pending_signals();
    const NoRestarts wakeful;
    const Unlocked unlocked;
    const auto result = call();
    if (result != -1 || errno != EINTR) return result;
  }
}

// For a call that makes descriptors: unreachable ports give theirs up when there are none left.
template <class Call> int with_spare_descriptor(Call call) {
  heap::run_finalizers();
  const int result = call();
  if (result != -1 || (errno != EMFILE && errno != ENFILE)) return result;
  heap::collect();
  return call();
}

// A time to wait. What is negative or not a number is no time.
inline timespec to_timespec(double seconds) {
  const double bounded = seconds > 0 ? std::min(seconds, 1e15) : 0;
  const auto whole = static_cast<time_t>(bounded);
  return {whole, static_cast<long>((bounded - static_cast<double>(whole)) * 1e9)};
}

// A C array of strings that ends in a null pointer, as exec takes it.
class TextArray {
public:
  TextArray(Rest strings, std::size_t first_position) {
    for (const Value string : strings)
      texts_.push_back(expect<SystemText>(string, first_position++).text);
    for (std::string& text : texts_) pointers_.push_back(text.data());
    pointers_.push_back(nullptr);
  }
  TextArray(const TextArray&) = delete;
  TextArray& operator=(const TextArray&) = delete;

  char* const* data() const { return pointers_.data(); }

private:
  std::vector<std::string> texts_;
  std::vector<char*> pointers_;
};

// The elements of a proper list, which is the argument at `position`.
inline GcVector<Value> list_argument(Value list, std::size_t position) {
  if (!proper_length(list)) wrong_type(position, list, "list");
  GcVector<Value> elements;
  for (const Value element : Elements(list)) elements.push_back(element);
  return elements;
}

// A vector of C results, each converted as a primitive's result is.
template <class... Fields> Vector* vector_of(const Fields&... fields) {
  return make_vector(std::array<Value, sizeof...(Fields)>{detail::to_value(fields)...});
}

} // namespace lode
