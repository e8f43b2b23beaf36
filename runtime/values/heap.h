// The collected heap. The collector is conservative and does not move objects. It sees the C++
// stack, static data, the VM's stack and what allocate() returned; it does not see malloc's memory,
// so a container of values is a GcVector. A pointer kept in the heap must point to the start of its
// object, or be a Value. Destructors of collected objects do not run.
#pragma once

#include "runtime/values/value.h"

#include <array>
#include <new>
#include <string>
#include <utility>
#include <vector>

namespace lode {

// Whether the collector looks for pointers in a block. Pointers come zeroed; Bytes do not.
enum class Holds : std::uint8_t { Bytes, Pointers };

namespace heap {

struct FreeCell {
  FreeCell* next;
};

inline constexpr std::size_t granule = 16;
inline constexpr std::size_t largest_cell = 256;
inline std::array<std::array<FreeCell*, largest_cell / granule + 1>, 2> free_lists{};

[[gnu::returns_nonnull]] std::byte* allocate_slowly(std::size_t bytes, Holds holds);

// Null when the free list is empty. For callers that must save their state before a collection.
inline std::byte* try_allocate(std::size_t bytes, Holds holds) {
  if (bytes > largest_cell) return nullptr;
  FreeCell*& list = free_lists[static_cast<std::size_t>(holds)][(bytes + granule - 1) / granule];
  FreeCell* cell = list;
  if (cell == nullptr) [[unlikely]]
    return nullptr;
  list = cell->next;
  cell->next = nullptr;
  return reinterpret_cast<std::byte*>(cell);
}

// Frees a block at once, so that the next can reuse its memory. Nothing may still refer to it.
void release(const std::byte* block);

// Makes collections rarer as a program grows.
void note_loaded_code(std::size_t bytes);

void start();
void collect();
std::size_t collection_count();

// Collections are put off until each call of the first has been undone by the second.
void disable_collection();
void enable_collection();

struct NoCollection {
  NoCollection() { disable_collection(); }
  NoCollection(const NoCollection&) = delete;
  NoCollection& operator=(const NoCollection&) = delete;
  ~NoCollection() { enable_collection(); }
};

struct Statistics {
  std::size_t heap_bytes;
  std::size_t free_bytes;
  std::size_t allocated_bytes;
  std::size_t allocated_since_collection;
  std::size_t collections;
  std::uint64_t collection_nanoseconds;
};
Statistics statistics();

// Values outside the heap that the collector must see, such as the VM's stack.
struct RootRange {
  const Value* begin;
  const Value* end;
};
void set_extra_roots(RootRange (*roots)());

// Weak references are pointers kept where the collector does not look. Each collection calls these
// functions to forget those that did not survive. They must not allocate, even with malloc.
//
// A breaker is for references that a program can follow. It comes first, when an object that only
// awaits its finalizer counts as dead. To a sweeper, that object and all it refers to survive.
void add_breaker(void (*breaker)());
void add_sweeper(void (*sweeper)());
bool survived(Value value); // true for immediates and static objects; only inside those functions
bool survived(const std::byte* block);

// Calls `finalizer` some time after `object` has become unreachable, from run_finalizers(). The VM
// calls that at its next interrupt, so a finalizer runs only where a signal's handler could.
void add_finalizer(Object* object, void (*finalizer)(Object*));
void run_finalizers();

} // namespace heap

// Raises out-of-memory when the request cannot be met.
inline std::byte* allocate(std::size_t bytes, Holds holds = Holds::Pointers) {
  std::byte* cell = heap::try_allocate(bytes, holds);
  return cell != nullptr ? cell : heap::allocate_slowly(bytes, holds);
}

template <class T> T* allocate_array(std::size_t count, Holds holds = Holds::Pointers) {
  constexpr std::size_t element = sizeof(std::array<T, 1>);
  const std::size_t bytes = count > SIZE_MAX / element ? SIZE_MAX : count * element;
  return reinterpret_cast<T*>(allocate(bytes, holds));
}

template <class T, class... Arguments> T* make(Arguments&&... arguments) {
  return new (allocate(sizeof(T))) T{std::forward<Arguments>(arguments)...};
}

template <class T> struct GcAllocator {
  using value_type = T;
  GcAllocator() = default;
  template <class Other> GcAllocator(const GcAllocator<Other>& /*unused*/) {}
  T* allocate(std::size_t count) { return allocate_array<T>(count); }
  void deallocate(T* /*unused*/, std::size_t /*unused*/) {}
  bool operator==(const GcAllocator&) const = default;
};

template <class T> using GcVector = std::vector<T, GcAllocator<T>>;

// For text and other bytes whose container is the only one to refer to them.
template <class T> struct BytesAllocator {
  using value_type = T;
  BytesAllocator() = default;
  template <class Other> BytesAllocator(const BytesAllocator<Other>& /*unused*/) {}
  T* allocate(std::size_t count) { return allocate_array<T>(count, Holds::Bytes); }
  void deallocate(T* block, std::size_t count) {
    if (count * sizeof(T) > heap::largest_cell) heap::release(reinterpret_cast<std::byte*>(block));
  }
  bool operator==(const BytesAllocator&) const = default;
};

// Unlike std::string, it may be part of a collected object.
using GcText = std::basic_string<char, std::char_traits<char>, BytesAllocator<char>>;

// A copy that lasts for as long as something points to its start.
inline std::string_view collected_bytes(std::string_view bytes) {
  char* copy = allocate_array<char>(bytes.size(), Holds::Bytes);
  return {copy, bytes.copy(copy, bytes.size())};
}

inline Value cons(Value car, Value cdr) { return make<Pair>(car, cdr); }

// An object's element count, which is 32 bits wide. Raises out-of-memory for a larger one.
std::uint32_t checked_size(std::size_t count);

} // namespace lode
