#include "runtime/arrays/shapes.h"

#include "runtime/numbers/number.h"
#include "runtime/values/list.h"

#include <algorithm>

namespace lode {
namespace {

Dimension dimension_from_bound(Value bound) {
  Dimension dimension;
  if (is_number(bound)) {
    dimension.length = expect<std::int64_t>(bound, 0);
  } else if (proper_length(bound) == 2) {
    dimension.lower = expect<std::int64_t>(car(bound), 0);
    dimension.length = expect<std::int64_t>(car(cdr(bound)), 0) - dimension.lower + 1;
  } else {
    misc_error("an array's bound is a length or (lower upper), not ~S", list(bound));
  }
  if (dimension.length < 0) misc_error("the bound ~S gives a negative length", list(bound));
  if (!Value::fits_fixnum(dimension.length)) out_of_range(0, bound);
  return dimension;
}

struct Filler {
  ArrayStorage storage;
  std::size_t next = 0;

  void take(Dimensions dimensions, Value row) {
    if (dimensions.empty()) return storage.put(next++, row, 0);
    check_native_stack();
    if (proper_length(row) != static_cast<std::size_t>(dimensions[0].length))
      misc_error("the array needs a list of length ~A here, not ~S",
                 list(Value::fixnum(dimensions[0].length), row));
    for (const Value part : Elements(row)) take(dimensions.subspan(1), part);
  }
};

Value nested_lists(const ArrayStorage& storage, Dimensions dimensions, std::int64_t place) {
  if (dimensions.empty()) return storage.at(static_cast<std::size_t>(place));
  check_native_stack();
  Value row = Null;
  for (std::int64_t i = checked_size(static_cast<std::size_t>(dimensions[0].length)); i-- > 0;)
    row = cons(nested_lists(storage, dimensions.subspan(1), place + i * dimensions[0].step), row);
  return row;
}

} // namespace

void check_rank(std::size_t rank) {
  if (rank > highest_rank)
    misc_error("an array has at most ~A dimensions, not ~A",
               list(Value::fixnum(highest_rank), Value::fixnum(rank)));
}

std::vector<Dimension> dimensions_from_bounds(Rest bounds) {
  check_rank(bounds.size());
  std::vector<Dimension> dimensions;
  for (const Value bound : bounds) dimensions.push_back(dimension_from_bound(bound));
  return dimensions;
}

Value shape_as_list(Dimensions dimensions) {
  ListBuilder shape;
  for (const Dimension& dimension : dimensions)
    shape.add(list(Value::fixnum(dimension.lower), Value::fixnum(dimension.upper())));
  return shape.finish();
}

std::size_t place_of(const ArrayView& array, Rest indexes, std::size_t position) {
  const Dimensions dimensions = array.dimensions();
  if (indexes.size() != dimensions.size())
    misc_error("wrong number of indices, expecting ~A", list(Value::fixnum(dimensions.size())));
  // Unsigned, since an empty array's steps may overflow before its empty dimension is reached.
  auto place = static_cast<std::size_t>(array.offset);
  for (std::size_t axis = 0; axis < indexes.size(); ++axis) {
    const Dimension& dimension = dimensions[axis];
    const auto index = expect<std::int64_t>(indexes[axis], position + axis);
    if (!dimension.holds(index)) out_of_range(position + axis, indexes[axis]);
    place += static_cast<std::size_t>(index - dimension.lower) *
             static_cast<std::size_t>(dimension.step);
  }
  return place;
}

void copy_elements(const ArrayView& source, const ArrayView& target) {
  const auto covers = [](const Dimension& outer, const Dimension& inner) {
    return outer.lower <= inner.lower && outer.upper() >= inner.upper();
  };
  if (!std::ranges::equal(target.dimensions(), source.dimensions(), covers))
    misc_error("array shape mismatch: ~S does not cover ~S",
               list(shape_as_list(target.dimensions()), shape_as_list(source.dimensions())));
  if (element_count(source.dimensions()) == 0) return;
  std::vector<Dimension> region(source.dimensions().begin(), source.dimensions().end());
  std::int64_t offset = target.offset;
  for (std::size_t axis = 0; axis < region.size(); ++axis) {
    const Dimension& whole = target.dimensions()[axis];
    region[axis].step = whole.step;
    offset += (region[axis].lower - whole.lower) * whole.step;
  }
  std::size_t next = 0;
  for_each_place(region, offset, [&](std::size_t place) {
    target.storage.put(place, source.storage.at(source.place_of_nth(next++)), 0);
  });
}

Value array_from_lists(ArrayType type, std::vector<Dimension> dimensions, Value rows) {
  Value first_row = rows;
  for (Dimension& dimension : dimensions) {
    const std::optional<std::size_t> length = proper_length(first_row);
    if (!length) wrong_type(0, first_row, "list");
    if (dimension.length == length_not_given) dimension.length = static_cast<std::int64_t>(*length);
    if (first_row.is_pair()) first_row = car(first_row);
  }
  const ArrayView array = make_array(type, std::move(dimensions));
  Filler{array.storage}.take(array.dimensions(), rows);
  return array.value();
}

Value array_to_lists(const ArrayView& array) {
  return nested_lists(array.storage, array.dimensions(), array.offset);
}

} // namespace lode
