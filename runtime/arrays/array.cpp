#include "runtime/arrays/array.h"

#include "runtime/values/list.h"

#include <algorithm>
#include <memory>

namespace lode {
namespace {

ArrayStorage checked_storage(Value value, std::size_t position) {
  const std::optional<ArrayType> type = storage_type(value);
  if (!type) wrong_type(position, value, "array");
  return {value, *type};
}

bool has_valid_bounds(const Dimension& dimension) {
  return Value::fits_fixnum(dimension.lower) && dimension.length >= 0 &&
         Value::fits_fixnum(dimension.length) && Value::fits_fixnum(dimension.upper()) &&
         Value::fits_fixnum(dimension.step);
}

Value as_bytevector(Dimensions dimensions) {
  return make_bytevector(
      {reinterpret_cast<const std::uint8_t*>(dimensions.data()), dimensions.size_bytes()});
}

} // namespace

Value Array::content(Opaque& array) {
  const auto& self = static_cast<Array&>(array);
  return list(self.storage.object, Value::fixnum(self.offset), as_bytevector(self.dimensions()));
}

Value Array::comparable(Opaque& array) {
  const ArrayView view{Value(&array)};
  const Value elements = flattened(view).object;
  if (view.rank() == 1 && view.dimensions()[0].lower == 0) return elements;
  std::vector<Dimension> shape(view.dimensions().begin(), view.dimensions().end());
  for (Dimension& dimension : shape) dimension.step = 0;
  // No vector of a program's holds the first of these.
  return make_vector(std::array{MultipleValues, as_bytevector(shape), elements});
}

ArrayView::ArrayView(Value array, std::size_t position) : array_(array.try_as<Array>()) {
  if (array_ != nullptr) {
    storage = array_->storage;
    offset = array_->offset;
  } else {
    storage = checked_storage(array, position);
    only_.length = static_cast<std::int64_t>(storage.length());
  }
}

std::size_t ArrayView::place_of_nth(std::size_t n) const {
  const Dimensions all = dimensions();
  auto rest = static_cast<std::int64_t>(n);
  std::int64_t place = offset;
  for (std::size_t axis = all.size(); axis-- > 1; rest /= all[axis].length)
    place += rest % all[axis].length * all[axis].step;
  return static_cast<std::size_t>(all.empty() ? place : place + rest * all[0].step);
}

std::size_t element_count(Dimensions dimensions) {
  std::int64_t count = 1;
  for (const Dimension& dimension : dimensions)
    if (__builtin_mul_overflow(count, dimension.length, &count) || !Value::fits_fixnum(count))
      count = Value::max_fixnum;
  return static_cast<std::size_t>(count);
}

bool stays_within(Dimensions dimensions, std::int64_t offset, std::int64_t first,
                  std::int64_t end) {
  if (dimensions.size() > highest_rank || !std::ranges::all_of(dimensions, has_valid_bounds))
    return false;
  if (element_count(dimensions) == 0) return true;
  std::int64_t lowest = offset;
  std::int64_t highest = offset;
  for (const Dimension& dimension : dimensions) {
    std::int64_t reach = 0;
    std::int64_t& side = dimension.step < 0 ? lowest : highest;
    if (__builtin_mul_overflow(dimension.length - 1, dimension.step, &reach) ||
        __builtin_add_overflow(side, reach, &side))
      return false;
  }
  return lowest >= first && highest < end;
}

Array* make_view(ArrayStorage storage, std::int64_t offset, Dimensions dimensions) {
  auto* array = new (allocate(sizeof(Array) + dimensions.size_bytes()))
      Array(storage, offset, dimensions.size());
  std::uninitialized_copy(dimensions.begin(), dimensions.end(),
                          reinterpret_cast<Dimension*>(array + 1));
  return array;
}

Value make_view_or_storage(ArrayStorage storage, std::int64_t offset, Dimensions dimensions) {
  const bool is_whole = dimensions.size() == 1 && offset == 0 && dimensions[0].lower == 0 &&
                        dimensions[0].step == 1 &&
                        std::cmp_equal(dimensions[0].length, storage.length());
  return is_whole ? storage.object : make_view(storage, offset, dimensions);
}

ArrayView make_array(ArrayType type, std::vector<Dimension> dimensions) {
  const ArrayStorage storage = make_storage(type, element_count(dimensions));
  std::size_t step = 1;
  for (std::size_t axis = dimensions.size(); axis-- > 0;) {
    // Only an empty array can come to a larger step, which would never be taken.
    dimensions[axis].step = static_cast<std::int64_t>(step);
    if (__builtin_mul_overflow(step, dimensions[axis].length, &step) || step > UINT32_MAX) step = 0;
  }
  if (!stays_within(dimensions, 0, 0, static_cast<std::int64_t>(storage.length())))
    misc_error("the array's bounds are too large");
  return ArrayView(make_view_or_storage(storage, 0, dimensions));
}

ArrayStorage flattened(const ArrayView& array) {
  const ArrayStorage copy = make_storage(array.storage.type, element_count(array.dimensions()));
  std::size_t next = 0;
  for_each_place(array.dimensions(), array.offset,
                 [&](std::size_t place) { copy.put(next++, array.storage.at(place), 0); });
  return copy;
}

} // namespace lode
