// Arrays that share the storage of another.
#include "runtime/arrays/shapes.h"
#include "runtime/collections/arguments.h"

#include <algorithm>

namespace lode {
namespace {

GcVector<Value> elements_of(Value list, std::size_t position) {
  GcVector<Value> elements;
  for (const Pair* pair : Pairs(list, position)) elements.push_back(pair->car);
  return elements;
}

// Where the first and the last of an array's elements lie in its storage. It is not empty.
std::pair<std::int64_t, std::int64_t> extent_of(const ArrayView& array) {
  std::pair extent{array.offset, array.offset};
  for (const Dimension& dimension : array.dimensions())
    (dimension.step < 0 ? extent.first : extent.second) += (dimension.length - 1) * dimension.step;
  return extent;
}

// `origin` is the indexes in `old` of the new array's first element. `neighbours` has, for each new
// dimension, those of the next element along it; they do not matter if there is none.
Value share(const ArrayView& old, Value bounds, Value origin, Value neighbours) {
  std::vector<Dimension> dimensions = dimensions_from_bounds(elements_of(bounds, 2));
  if (element_count(dimensions) == 0)
    return make_view_or_storage(make_storage(old.storage.type, 0), 0, dimensions);
  const auto place_in_old = [&](Value indexes) {
    if (proper_length(indexes) != old.rank())
      misc_error("the mapping must return a list of ~A indices, not ~S",
                 list(Value::fixnum(old.rank()), indexes));
    for (auto dimension = old.dimensions().begin(); const Value index : Elements(indexes))
      if (!dimension++->holds(expect<std::int64_t>(index, 0))) out_of_range(0, indexes);
    return static_cast<std::int64_t>(place_of(old, elements_of(indexes, 0), 0));
  };
  const std::int64_t offset = place_in_old(origin);
  const GcVector<Value> next = elements_of(neighbours, 4);
  if (next.size() != dimensions.size()) wrong_type(4, neighbours);
  for (std::size_t axis = 0; axis < dimensions.size(); ++axis)
    if (dimensions[axis].length > 1) dimensions[axis].step = place_in_old(next[axis]) - offset;
  const auto [first, last] = extent_of(old);
  if (!stays_within(dimensions, offset, first, last + 1))
    misc_error("mapping out of range: the bounds ~S reach outside the array", list(bounds));
  return make_view_or_storage(old.storage, offset, dimensions);
}

Value transpose(const ArrayView& array, Rest axes) {
  if (axes.size() != array.rank()) wrong_argument_count(running_primitive());
  const Dimensions old = array.dimensions();
  std::vector<std::optional<Dimension>> merged;
  for (std::size_t i = 0; i < axes.size(); ++i) {
    const auto axis = expect<std::size_t>(axes[i], i + 2);
    if (axis >= axes.size()) {
      if (!array.value().is<Array>()) out_of_range(i + 2, axes[i]);
      misc_error("an array of rank ~A has no dimension ~A",
                 list(Value::fixnum(old.size()), axes[i]));
    }
    merged.resize(std::max(merged.size(), axis + 1));
    const Dimension other = merged[axis].value_or(Dimension{old[i].lower, old[i].length, 0});
    const std::int64_t lower = std::max(other.lower, old[i].lower);
    const std::int64_t length = std::min(other.upper(), old[i].upper()) - lower + 1;
    merged[axis] = {lower, std::max<std::int64_t>(length, 0), other.step + old[i].step};
    // A step that is never taken must not grow from one transposition to the next.
    if (length <= 1) merged[axis]->step = old[i].step;
  }
  if (!array.value().is<Array>()) return array.value();
  std::vector<Dimension> dimensions;
  for (const std::optional<Dimension>& dimension : merged) {
    if (!dimension)
      misc_error("the dimensions ~S leave out ~A",
                 list(list_from(axes), Value::fixnum(dimensions.size())));
    dimensions.push_back(*dimension);
  }
  std::int64_t offset = array.offset;
  if (element_count(dimensions) != 0)
    for (std::size_t i = 0; i < axes.size(); ++i)
      offset += (dimensions[expect<std::size_t>(axes[i], 0)].lower - old[i].lower) * old[i].step;
  return make_view(array.storage, offset, dimensions);
}

Value unrolled(const ArrayView& array, bool must_be_adjacent) {
  const std::size_t count = element_count(array.dimensions());
  if (!array.value().is<Array>()) return array.value();
  Dimension all{.length = static_cast<std::int64_t>(count)};
  if (count == 0) return make_storage(array.storage.type, 0).object;
  if (all.length == Value::max_fixnum) return False; // too many to be counted
  std::int64_t inner_count = 1;
  for (std::size_t axis = array.rank(); axis-- > 0;) {
    const Dimension& dimension = array.dimensions()[axis];
    if (dimension.length == 1) continue;
    if (inner_count == 1) all.step = dimension.step;
    if (dimension.step != all.step * inner_count) return False;
    inner_count *= dimension.length;
  }
  if (must_be_adjacent && all.step != 1) return False;
  return make_view_or_storage(array.storage, array.offset, {&all, 1});
}

// The place of the first element of the cell that `indexes` lead to.
std::int64_t start_of_cell(const ArrayView& array, Rest indexes, std::size_t position) {
  if (indexes.size() > array.rank())
    misc_error("too many indices for an array of rank ~A: ~S",
               list(Value::fixnum(array.rank()), list_from(indexes)));
  const bool is_empty = element_count(array.dimensions()) == 0;
  std::int64_t place = array.offset;
  for (std::size_t axis = 0; axis < indexes.size(); ++axis) {
    const Dimension& dimension = array.dimensions()[axis];
    const auto index = expect<std::int64_t>(indexes[axis], position + axis);
    if (!dimension.holds(index))
      misc_error("indices ~S out of range for the shape ~S",
                 list(list_from(indexes), shape_as_list(array.dimensions())));
    if (!is_empty) place += (index - dimension.lower) * dimension.step;
  }
  return place;
}

Value cell_at(const ArrayView& array, Rest indexes, std::size_t position) {
  if (indexes.empty()) return array.value();
  const std::int64_t start = start_of_cell(array, indexes, position);
  return make_view(array.storage, start, array.dimensions().subspan(indexes.size()));
}

constexpr std::array shared_arrays{
    primitive("shared-array-root", Effect::None,
              "(array) Return the vector that holds ARRAY's elements.",
              [](ArrayView array) { return array.storage.object; }),
    primitive("shared-array-offset", Effect::None,
              "(array) Return the index in its root of ARRAY's first element.",
              [](ArrayView array) { return array.offset; }),
    primitive(
        "shared-array-increments", Effect::None,
        "(array) Return, for each dimension of ARRAY, how far apart in its root the elements lie.",
        [](ArrayView array) {
          ListBuilder steps;
          for (const Dimension& dimension : array.dimensions())
            steps.add(Value::fixnum(dimension.step));
          return steps.finish();
        }),
    primitive("transpose-array", Effect::None,
              "(array axes) Return a view of ARRAY. AXES say which of its dimensions each of "
              "ARRAY's becomes.",
              [](ArrayView array, Rest axes) { return transpose(array, axes); }),
    primitive("array-contents", Effect::None,
              "(array strict) Return a view of rank 1 of all ARRAY's elements, or #f if they are "
              "not evenly "
              "spaced, or if STRICT is true and they are not adjacent.",
              [](ArrayView array, std::optional<bool> strict) {
                return unrolled(array, strict.value_or(false));
              }),
    primitive("array-slice", Effect::None,
              "(array indexes) Return a view of the part of ARRAY whose first indexes are INDEXES.",
              [](ArrayView array, Rest indexes) { return cell_at(array, indexes, 2); }),
    primitive("array-cell-ref", Effect::None,
              "(array indexes) Like array-slice, but return the element itself in place of a view "
              "of rank 0.",
              [](ArrayView array, Rest indexes) {
                if (indexes.size() != array.rank()) return cell_at(array, indexes, 2);
                return array.storage.at(static_cast<std::size_t>(start_of_cell(array, indexes, 2)));
              }),
    primitive("array-cell-set!", Effect::None,
              "(array x indexes) Store X as what array-cell-ref gives for ARRAY and INDEXES. "
              "Return ARRAY.",
              [](ArrayView array, Value x, Rest indexes) {
                if (indexes.size() == array.rank()) {
                  array.storage.put(static_cast<std::size_t>(start_of_cell(array, indexes, 3)), x,
                                    2);
                } else {
                  copy_elements(ArrayView(x, 2), ArrayView(cell_at(array, indexes, 3)));
                }
                return array.value();
              }),
    internal(
        "%bounds->shape", Effect::None, "Return each of the list BOUNDS as (lower upper).",
        [](Value bounds) { return shape_as_list(dimensions_from_bounds(elements_of(bounds, 1))); }),
    internal("%share-array", Effect::None,
             "Return a view of ARRAY with BOUNDS, from the indexes of its ORIGIN and NEIGHBOURS.",
             [](ArrayView array, Value bounds, Value origin, Value neighbours) {
               return share(array, bounds, origin, neighbours);
             }),
};
LODE_PRIMITIVES(shared_arrays);

} // namespace
} // namespace lode
