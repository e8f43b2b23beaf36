// Bounds, indexes and nested lists, as programs give them and get them.
#pragma once

#include "runtime/arrays/array.h"

namespace lode {

// Each bound is a length, or (lower upper).
std::vector<Dimension> dimensions_from_bounds(Rest bounds);
// A list of (lower upper).
Value shape_as_list(Dimensions dimensions);

// Where the element at these indexes lies. `position` is that of the first among the arguments.
std::size_t place_of(const ArrayView& array, Rest indexes, std::size_t position);

// To the same indexes, in row-major order. The target's bounds must cover the source's.
void copy_elements(const ArrayView& source, const ArrayView& target);

// A dimension's length that is to be taken from the lists.
inline constexpr std::int64_t length_not_given = -1;

// `rows` is nested as deep as there are dimensions.
Value array_from_lists(ArrayType type, std::vector<Dimension> dimensions, Value rows);
Value array_to_lists(const ArrayView& array);

void check_rank(std::size_t rank);

} // namespace lode
