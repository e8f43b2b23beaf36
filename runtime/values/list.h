// Building and walking lists from C++.
#pragma once

#include "runtime/values/heap.h"

#include <optional>
#include <span>

namespace lode {

inline Value list() { return Null; }
template <class... More> Value list(Value first, More... more) {
  return cons(first, list(more...));
}

inline Value list_from(std::span<const Value> elements, Value tail = Null) {
  for (std::size_t i = elements.size(); i > 0; --i) tail = cons(elements[i - 1], tail);
  return tail;
}

// Nothing for an improper or circular list.
inline std::optional<std::size_t> proper_length(Value list) {
  std::size_t length = 0;
  for (Value slow = list; list.is_pair();) {
    list = cdr(list);
    if (++length % 2 == 0) slow = cdr(slow);
    if (list == slow) return std::nullopt;
  }
  return list.is_null() ? std::optional(length) : std::nullopt;
}

// for (Value element : Elements(list)) visits the cars until the list stops being a pair.
class Elements {
public:
  struct End {};
  explicit Elements(Value list) : rest_(list) {}
  Elements begin() const { return *this; }
  static End end() { return {}; }
  bool operator!=(End /*unused*/) const { return rest_.is_pair(); }
  Value operator*() const { return car(rest_); }
  void operator++() { rest_ = cdr(rest_); }

private:
  Value rest_;
};

// Builds a list from front to back.
class ListBuilder {
public:
  void add(Value element) {
    Pair* pair = make<Pair>(element, Null);
    (last_ != nullptr ? last_->cdr : head_) = pair;
    last_ = pair;
  }
  bool empty() const { return last_ == nullptr; }
  Value finish(Value tail = Null) {
    (last_ != nullptr ? last_->cdr : head_) = tail;
    return head_;
  }

private:
  Value head_ = Null;
  Pair* last_ = nullptr;
};

} // namespace lode
