// Scratch memory for the trees of the expander and the compiler. It is reused from form to form, so
// compiling touches little fresh memory. The collector sees it, so it may hold values.
#pragma once

#include "runtime/values/thread.h"

#include <memory>
#include <span>

namespace lode {

namespace arena {

inline constexpr Place& place = thread.arena;

void start_chunk(std::size_t bytes);

[[gnu::always_inline]] inline std::byte* allocate(std::size_t bytes) {
  bytes = (bytes + 7) & ~std::size_t{7};
  if (bytes > static_cast<std::size_t>(place.end - place.next)) [[unlikely]]
    start_chunk(bytes);
  return std::exchange(place.next, place.next + bytes);
}

template <class T, class... Arguments> T* make(Arguments&&... arguments) {
  return new (allocate(sizeof(T))) T{std::forward<Arguments>(arguments)...};
}

template <class T> struct Allocator {
  using value_type = T;
  Allocator() = default;
  template <class Other> Allocator(const Allocator<Other>& /*unused*/) {}
  T* allocate(std::size_t count) {
    return reinterpret_cast<T*>(arena::allocate(count * sizeof(std::array<T, 1>)));
  }
  void deallocate(T* /*unused*/, std::size_t /*unused*/) {}
  bool operator==(const Allocator&) const = default;
};

template <class T> std::span<T> array(std::size_t count) {
  T* first = Allocator<T>().allocate(count);
  for (std::size_t i = 0; i < count; ++i) new (first + i) T();
  return {first, count};
}

} // namespace arena

// Its elements outlive it, so a span of them may be kept. It must not grow inside a later
// ArenaScope.
template <class T> using ArenaVector = std::vector<T, arena::Allocator<T>>;

// The same for plain data that is added a piece at a time, in a few inline instructions.
template <class T> class ArenaStack {
public:
  explicit ArenaStack(std::size_t room)
      : start_(arena::Allocator<T>().allocate(room)), next_(start_), end_(start_ + room) {}

  T* begin() const { return start_; }
  T* end() const { return next_; }
  std::size_t size() const { return static_cast<std::size_t>(next_ - start_); }
  bool empty() const { return next_ == start_; }
  T& operator[](std::size_t index) const { return start_[index]; }
  T& back() const { return next_[-1]; }

  [[gnu::always_inline]] T& push(const T& element) {
    if (next_ == end_) [[unlikely]]
      grow();
    return *new (next_++) T(element);
  }
  void pop() { --next_; }
  void truncate(std::size_t size) { next_ = start_ + size; }

private:
  [[gnu::noinline]] void grow() {
    const std::size_t room = size() * 3 + 1;
    T* larger = arena::Allocator<T>().allocate(room);
    next_ = std::uninitialized_copy(start_, next_, larger);
    start_ = larger;
    end_ = larger + room;
  }

  T* start_;
  T* next_;
  T* end_;
};

// What is allocated while one of these lives is given back at its end.
class ArenaScope {
public:
  ArenaScope() : saved_(arena::place) {}
  ArenaScope(const ArenaScope&) = delete;
  ArenaScope& operator=(const ArenaScope&) = delete;
  ~ArenaScope() { arena::place = saved_; }

private:
  arena::Place saved_;
};

} // namespace lode
