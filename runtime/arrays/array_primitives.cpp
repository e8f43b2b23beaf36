// Making arrays, and reading and writing their elements. What calls a procedure for each element is
// in boot/core/arrays.scm.
#include "runtime/arrays/shapes.h"
#include "runtime/collections/arguments.h"
#include "runtime/collections/bitvector.h"
#include "runtime/collections/equality.h"
#include "runtime/numbers/number.h"
#include "runtime/values/symbol.h"

#include <algorithm>

namespace lode {
namespace {

void fill(const ArrayView& array, Value element, std::size_t position) {
  for_each_place(array.dimensions(), array.offset,
                 [&](std::size_t place) { array.storage.put(place, element, position); });
}

Value make_filled(ArrayType type, Value element, std::size_t position, Rest bounds) {
  const ArrayView array = make_array(type, dimensions_from_bounds(bounds));
  if (element != Unspecified) fill(array, element, position);
  return array.value();
}

// `shape` is a rank, or a list that has for each dimension its lower bound, or both bounds.
Value from_lists(ArrayType type, Value shape, std::size_t position, Value rows) {
  const bool is_rank = !shape.is_pair() && !shape.is_null();
  const auto rank = is_rank ? expect<std::size_t>(shape, position) : list_length(shape, position);
  check_rank(rank);
  std::vector<Dimension> dimensions(rank, {.length = length_not_given});
  auto next = dimensions.begin();
  for (const Value bound : Elements(shape)) {
    if (bound.is_pair()) {
      *next++ = dimensions_from_bounds({&bound, 1})[0];
    } else {
      next++->lower = expect<std::int64_t>(bound, position);
    }
  }
  return array_from_lists(type, std::move(dimensions), rows);
}

bool is_in_bounds(const ArrayView& array, Rest indexes) {
  if (indexes.size() != array.rank()) wrong_argument_count(running_primitive());
  bool holds = true;
  for (std::size_t axis = 0; axis < indexes.size(); ++axis) {
    const Value index = indexes[axis];
    if (!is_exact_integer(index)) wrong_type(axis + 2, index, "exact integer");
    holds = holds && index.is_fixnum() && array.dimensions()[axis].holds(index.as_fixnum());
  }
  return holds;
}

Value to_bytevector(const ArrayView& array) {
  const ArrayType type = array.storage.type;
  if (type == ArrayType::Bit) { // in whole words of 32 bits
    const auto bits = flattened(array).object.as<Bitvector>()->bytes();
    Bytevector* words = make_bytevector((bits.size() + 3) / 4 * 4);
    move_elements(bits, words->bytes());
    return words;
  }
  if (!is_numeric(type)) wrong_type(1, array.value(), "uniform array");
  auto* bytes = flattened(array).object.as<Bytevector>();
  bytes->extra = static_cast<std::uint16_t>(ElementType::Vu8);
  return bytes;
}

std::size_t checked_place_of_nth(const ArrayView& array, std::size_t n) {
  if (n >= element_count(array.dimensions())) out_of_range(2, Value::fixnum(n));
  return array.place_of_nth(n);
}

constexpr auto copy_array = [](ArrayView source, ArrayView target) {
  copy_elements(source, target);
};

constexpr std::array arrays{
    primitive(
        "array?", Effect::None,
        "(x) Return #t if X is an array, as each vector, string, bytevector and bitvector is.",
        [](Value x) { return is_array(x); }),
    primitive("typed-array?", Effect::None, "(x type) Return #t if X is an array of that TYPE.",
              [](Value x, Value type) {
                return is_array(x) && name_of(ArrayView(x).storage.type) == type;
              }),
    primitive(
        "make-array", Effect::None,
        "(fill bounds) Return an array that holds FILL. Each of BOUNDS is a length or (lower "
        "upper).",
        [](Value element, Rest bounds) { return make_filled(ArrayType::Any, element, 1, bounds); }),
    primitive("make-typed-array", Effect::None,
              "(type element bounds) Like make-array, for elements of TYPE: #t, a, b, vu8, or a "
              "tag of SRFI 4.",
              [](ArrayType type, Value element, Rest bounds) {
                return make_filled(type, element, 2, bounds);
              }),
    primitive("make-generalized-vector", Effect::None,
              "(type length fill) Return a vector for elements of TYPE that has that LENGTH, and "
              "holds FILL.",
              [](ArrayType type, std::size_t length, std::optional<Value> element) {
                return make_filled(type, element.value_or(Unspecified), 3,
                                   std::array{Value::fixnum(length)});
              }),
    primitive("list->array", Effect::None,
              "(shape rows) Return an array of SHAPE, a rank or a list of lower bounds, from "
              "nested ROWS.",
              [](Value shape, Value rows) { return from_lists(ArrayType::Any, shape, 1, rows); }),
    primitive(
        "list->typed-array", Effect::None,
        "(type shape rows) Like list->array, for elements of TYPE.",
        [](ArrayType type, Value shape, Value rows) { return from_lists(type, shape, 2, rows); }),
    primitive("array->list", Effect::None, "(array) Return the elements of ARRAY as nested lists.",
              [](ArrayView array) { return array_to_lists(array); }),
    primitive("vector->list", Effect::None,
              "(vector start end) Return a list of the elements of VECTOR from START to END.",
              [](Value vector, Bound start, Bound end) {
                const auto* shared = vector.try_as<Array>();
                if (shared != nullptr && shared->rank == 1 &&
                    shared->storage.type == ArrayType::Any)
                  vector = flattened(ArrayView(shared)).object;
                return list_from(slice(expect<Vector*>(vector, 1)->elements(), start, end, 2));
              }),
    primitive("array-type", Effect::None,
              "(array) Return the tag of ARRAY's type, or #t if it has none.",
              [](ArrayView array) { return name_of(array.storage.type); }),
    primitive("array-type-code", Effect::None, "(array) Return a number for the type of ARRAY.",
              [](ArrayView array) { return static_cast<int>(array.storage.type); }),
    primitive("array-rank", Effect::None, "(array) Return how many dimensions ARRAY has.",
              [](ArrayView array) { return array.rank(); }),
    primitive("array-length", Effect::None, "(array) Return the length of ARRAY's first dimension.",
              [](ArrayView array) {
                if (array.rank() == 0) wrong_type(1, array.value(), "array of nonzero rank");
                return array.dimensions()[0].length;
              }),
    primitive("array-shape", Effect::None,
              "(array) Return (lower upper) for each dimension of ARRAY.",
              [](ArrayView array) { return shape_as_list(array.dimensions()); }),
    primitive("array-dimensions", Effect::None,
              "(array) Like array-shape, but give the length of a dimension that starts at 0.",
              [](ArrayView array) {
                const Value shape = shape_as_list(array.dimensions());
                for (Pair* pair : Pairs(shape, 1))
                  if (car(pair->car) == Value::fixnum(0))
                    pair->car = Value::fixnum(car(cdr(pair->car)).as_fixnum() + 1);
                return shape;
              }),
    primitive("array-in-bounds?", Effect::None,
              "(array indexes) Return #t if ARRAY has an element at INDEXES.",
              [](ArrayView array, Rest indexes) { return is_in_bounds(array, indexes); }),
    primitive("array-ref", Effect::None, "(array indexes) Return the element of ARRAY at INDEXES.",
              [](ArrayView array, Rest indexes) {
                return array.storage.at(place_of(array, indexes, 2));
              }),
    primitive("array-set!", Effect::None,
              "(array value indexes) Make VALUE the element of ARRAY at INDEXES.",
              [](ArrayView array, Value element, Rest indexes) {
                array.storage.put(place_of(array, indexes, 3), element, 2);
              }),
    primitive("array-fill!", Effect::None, "(array fill) Make FILL every element of ARRAY.",
              [](ArrayView array, Value element) { fill(array, element, 2); }),
    primitive("array-copy!", Effect::None,
              "(source target) Store each element of SOURCE at the same indexes in TARGET.",
              copy_array),
    primitive("array-copy-in-order!", Effect::None,
              "(source target) The same as array-copy!, which goes in row-major order.",
              copy_array),
    primitive("array-equal?", Effect::None,
              "(arrays) Return #t if the ARRAYS have the same type and shape, and equal? elements.",
              [](Rest all) {
                for (std::size_t i = 1; i < all.size(); ++i) {
                  const ArrayView a(all[i - 1], i);
                  const ArrayView b(all[i], i + 1);
                  if (!is_equal(comparable_of(a.value()), comparable_of(b.value()))) return false;
                }
                return true;
              }),
    internal(
        "uniform-array->bytevector", Effect::None,
        "(array) Return a new bytevector of the numbers or bits of ARRAY, as they lie in memory.",
        [](ArrayView array) { return to_bytevector(array); }),
    internal("%array-size", Effect::None, "Return how many elements ARRAY has.",
             [](ArrayView array) { return element_count(array.dimensions()); }),
    internal("%array-nth", Effect::None, "Return ARRAY's Nth element in row-major order.",
             [](ArrayView array, std::size_t n) {
               return array.storage.at(checked_place_of_nth(array, n));
             }),
    internal("%array-set-nth!", Effect::None, "Make VALUE ARRAY's Nth element in row-major order.",
             [](ArrayView array, std::size_t n, Value element) {
               array.storage.put(checked_place_of_nth(array, n), element, 0);
             }),
};
LODE_PRIMITIVES(arrays);

} // namespace
} // namespace lode
