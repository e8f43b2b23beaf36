// Checking the lists and ranges that primitives are given.
#pragma once

#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {

// for (Pair* pair : Pairs(list, position)) visits the pairs of a list argument. It raises
// wrong-type-arg when it comes to an improper end or round a circle. The visitor may change the
// cdr.
class Pairs {
public:
  struct End {};
  Pairs(Value list, std::size_t position, const char* expected = nullptr)
      : list_(list), position_(position), expected_(expected) {
    arrive_at(list);
  }
  Pairs begin() const { return *this; }
  static End end() { return {}; }
  bool operator!=(End /*unused*/) const { return !here_.is_null(); }
  Pair* operator*() const { return here_.as<Pair>(); }
  void operator++() {
    if (++steps_; (steps_ & (steps_ - 1)) == 0) landmark_ = here_; // Brent's way to find a circle
    arrive_at(next_);
  }

private:
  void arrive_at(Value rest) {
    here_ = rest;
    if (rest.is_pair() && rest != landmark_) [[likely]] {
      next_ = cdr(rest);
    } else if (!rest.is_null()) {
      wrong_type(position_, list_, expected_);
    }
  }

  Value list_;
  std::size_t position_;
  const char* expected_;
  Value here_ = Null;
  Value next_ = Null;
  Value landmark_ = Null;
  std::size_t steps_ = 0;
};

inline std::size_t list_length(Value list, std::size_t position) {
  std::size_t length = 0;
  for ([[maybe_unused]] Pair* pair : Pairs(list, position)) ++length;
  return length;
}

using Bound = std::optional<std::size_t>;

// The part of `whole` between the optional arguments at `position` and after it.
template <class Element>
std::span<Element> slice(std::span<Element> whole, Bound start, Bound end, std::size_t position) {
  const std::size_t from = start.value_or(0);
  const std::size_t to = end.value_or(whole.size());
  if (from > whole.size()) out_of_range(position, Value::fixnum(from));
  if (to < from || to > whole.size()) out_of_range(position + 1, Value::fixnum(to));
  return whole.subspan(from, to - from);
}

// `count` elements of `whole`, from the index that is the argument at `position`.
template <class Element>
std::span<Element> window(std::span<Element> whole, std::size_t index, std::size_t count,
                          std::size_t position) {
  if (index > whole.size() || count > whole.size() - index)
    out_of_range(position, Value::fixnum(index));
  return whole.subspan(index, count);
}

// The two may overlap.
template <class Element> void move_elements(std::span<Element> source, std::span<Element> target) {
  __builtin_memmove(target.data(), source.data(), source.size_bytes());
}

} // namespace lode
