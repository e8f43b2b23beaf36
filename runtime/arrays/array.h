// An array maps indexes onto its storage: offset + the sum of (index - lower) * step. Bare storage
// counts as an array of rank 1; any other array is an Array, which never changes once it is made.
//
// Every index within an array's bounds maps to an element of its storage, and each bound is a
// fixnum. So no arithmetic on indexes that are in bounds can overflow.
#pragma once

#include "runtime/arrays/storage.h"

namespace lode {

inline constexpr std::size_t highest_rank = 1024;

struct Dimension {
  std::int64_t lower = 0;
  std::int64_t length = 0;
  std::int64_t step = 1;

  std::int64_t upper() const { return lower + length - 1; }
  bool holds(std::int64_t index) const { return index >= lower && index <= upper(); }
};

using Dimensions = std::span<const Dimension>;

struct Array : OpaqueOf<Array> { // its dimensions follow it
  static Value content(Opaque& array);
  static Value comparable(Opaque& array);
  static constexpr OpaqueKind kind{"array", nullptr, content, comparable};

  ArrayStorage storage;
  std::int64_t offset;
  std::size_t rank;

  Array(ArrayStorage storage, std::int64_t offset, std::size_t rank)
      : storage(storage), offset(offset), rank(rank) {}
  Dimensions dimensions() const { return {reinterpret_cast<const Dimension*>(this + 1), rank}; }
};

inline bool is_array(Value value) { return value.is<Array>() || storage_type(value); }

// An Array or bare storage, seen alike.
class ArrayView {
public:
  // Checks `array` as the argument at `position`.
  explicit ArrayView(Value array, std::size_t position = 0);

  Value value() const { return array_ != nullptr ? array_ : storage.object; }
  Dimensions dimensions() const {
    return array_ != nullptr ? array_->dimensions() : Dimensions(&only_, 1);
  }
  std::size_t rank() const { return dimensions().size(); }

  // Where the element lies that is the nth in row-major order.
  std::size_t place_of_nth(std::size_t n) const;

  ArrayStorage storage{};
  std::int64_t offset = 0;

private:
  const Array* array_;
  Dimension only_;
};

template <> struct Argument<ArrayView> {
  static ArrayView from(Value value, std::size_t position) { return ArrayView(value, position); }
};

// At most the largest fixnum: with steps of zero, an array can have more elements than that.
std::size_t element_count(Dimensions dimensions);

// Calls `visit` with the place of each element in the storage, in row-major order.
template <class Visit>
void for_each_place(Dimensions dimensions, std::int64_t offset, Visit&& visit) {
  if (dimensions.empty()) return visit(static_cast<std::size_t>(offset));
  if (element_count(dimensions) == 0) return;
  check_native_stack();
  const Dimension& first = dimensions.front();
  for (std::int64_t i = 0; i < first.length; ++i) {
    if (dimensions.size() == 1) {
      visit(static_cast<std::size_t>(offset + i * first.step));
    } else {
      for_each_place(dimensions.subspan(1), offset + i * first.step, visit);
    }
  }
}

// Whether these keep the invariant above, over the elements of storage from `first` up to `end`.
bool stays_within(Dimensions dimensions, std::int64_t offset, std::int64_t first, std::int64_t end);

// The caller answers for the invariant.
Array* make_view(ArrayStorage storage, std::int64_t offset, Dimensions dimensions);
// The same, but the storage itself if the view would be just that.
Value make_view_or_storage(ArrayStorage storage, std::int64_t offset, Dimensions dimensions);

// With new storage, in row-major order. The steps that are given do not matter.
ArrayView make_array(ArrayType type, std::vector<Dimension> dimensions);

// The elements in new storage of the same type, in row-major order.
ArrayStorage flattened(const ArrayView& array);

} // namespace lode
