// Vectors. vector->list also takes a shared array, so it is in runtime/arrays.
#include "runtime/collections/arguments.h"

#include <algorithm>

namespace lode {
namespace {

struct Move {
  std::span<Value> source;
  std::span<Value> target;

  Move(Vector* from, std::size_t start, std::size_t end, Vector* to, std::size_t at)
      : source(slice(from->elements(), start, end, 2)),
        target(window(to->elements(), at, source.size(), 5)) {}
};

constexpr std::array vectors{
    primitive("vector?", Effect::None, "(x) Return #t if X is a vector.",
              [](Value x) { return x.is<Vector>(); }),
    primitive("vector", Effect::None, "(elements) Return a new vector of the arguments.",
              [](Rest elements) { return make_vector(elements); }),
    primitive("make-vector", Effect::None,
              "(count fill) Return a vector that holds FILL, COUNT times.",
              [](std::size_t count, std::optional<Value> fill) {
                return make_vector(count, fill.value_or(Unspecified));
              }),
    primitive("vector-length", Effect::None, "(vector) Return the number of elements in VECTOR.",
              [](Vector* vector) { return vector->size; }),
    primitive("vector-ref", Effect::None, "(vector index) Return the element of VECTOR at INDEX.",
              [](Vector* vector, std::size_t index) {
                return window(vector->elements(), index, 1, 2)[0];
              }),
    primitive("vector-set!", Effect::None,
              "(vector index value) Make VALUE the element of VECTOR at INDEX.",
              [](Vector* vector, std::size_t index, Value value) {
                window(vector->elements(), index, 1, 2)[0] = value;
              }),
    primitive("list->vector", Effect::None, "(list) Return a vector of the elements of LIST.",
              [](Value list) {
                Vector* vector = make_vector(list_length(list, 1), False);
                Value* next = vector->elements().data();
                for (const Value element : Elements(list)) *next++ = element;
                return vector;
              }),
    primitive("vector-fill!", Effect::None,
              "(vector fill start end) Store FILL in VECTOR from START to END.",
              [](Vector* vector, Value fill, Bound start, Bound end) {
                std::ranges::fill(slice(vector->elements(), start, end, 3), fill);
              }),
    primitive("vector-copy", Effect::None,
              "(vector start end) Return a new vector of the elements of VECTOR from START to END.",
              [](Vector* vector, Bound start, Bound end) {
                return make_vector(slice(vector->elements(), start, end, 2));
              }),
    primitive("vector-copy!", Effect::None,
              "(target at source start end) Copy into TARGET, from index AT, the elements of "
              "SOURCE from START to END.",
              [](Vector* target, std::size_t at, Vector* source, Bound start, Bound end) {
                const auto elements = slice(source->elements(), start, end, 4);
                move_elements(elements, window(target->elements(), at, elements.size(), 2));
              }),
    primitive(
        "vector-move-left!", Effect::None,
        "(source start end target at) Copy SOURCE from START to END into TARGET at AT, the first "
        "element first.",
        [](Vector* source, std::size_t start, std::size_t end, Vector* target, std::size_t at) {
          const Move move(source, start, end, target, at);
          for (std::size_t i = 0; i < move.source.size(); ++i) move.target[i] = move.source[i];
        }),
    primitive(
        "vector-move-right!", Effect::None,
        "(source start end target at) Like vector-move-left!, but the last element first.",
        [](Vector* source, std::size_t start, std::size_t end, Vector* target, std::size_t at) {
          const Move move(source, start, end, target, at);
          for (std::size_t i = move.source.size(); i-- > 0;) move.target[i] = move.source[i];
        }),
};

} // namespace

LODE_PRIMITIVES(vectors);

} // namespace lode
