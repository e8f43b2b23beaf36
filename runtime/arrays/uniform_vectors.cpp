// SRFI 4's vectors of numbers. Each is a bytevector, and the accessors of one type take any
// bytevector, as in Guile.
#include "runtime/arrays/array.h"
#include "runtime/collections/arguments.h"
#include "runtime/numbers/number.h"

namespace lode {
namespace {

// Guile's key for an element of the wrong type is out-of-range, if integers are wanted.
void put(const ArrayStorage& vector, std::size_t index, Value element, std::size_t position) {
  if (vector.type < ArrayType::F32 && !is_exact_integer(element)) out_of_range(position, element);
  vector.put(index, element, position);
}

std::size_t whole_length(ArrayType type, Bytevector* bytes) {
  if (bytes->size % bytes_per_element(type) != 0)
    misc_error("~A bytes are not a whole number of ~A elements",
               list(Value::fixnum(bytes->size), name_of(type)));
  return bytes->size / bytes_per_element(type);
}

Value make_filled(ArrayType type, std::size_t length, std::optional<Value> fill) {
  const ArrayStorage vector = make_storage(type, length);
  if (fill && *fill != Unspecified)
    for (std::size_t i = 0; i < length; ++i) put(vector, i, *fill, 2);
  return vector.object;
}

Value from_arguments(ArrayType type, Rest elements) {
  const ArrayStorage vector = make_storage(type, elements.size());
  for (std::size_t i = 0; i < elements.size(); ++i) put(vector, i, elements[i], i + 1);
  return vector.object;
}

Value from_list(ArrayType type, Value elements) {
  const ArrayStorage vector = make_storage(type, list_length(elements, 1));
  std::size_t index = 0;
  for (const Value element : Elements(elements)) put(vector, index++, element, 0);
  return vector.object;
}

Value to_list(ArrayType type, Bytevector* bytes) {
  Value elements = Null;
  for (std::size_t i = whole_length(type, bytes); i-- > 0;)
    elements = cons(ArrayStorage{bytes, type}.at(i), elements);
  return elements;
}

template <ArrayType type> struct UniformVector {
  static std::size_t checked(const Bytevector* bytes, std::size_t index) {
    if (index >= bytes->size / bytes_per_element(type)) out_of_range(2, Value::fixnum(index));
    return index;
  }
  static constexpr auto test = [](Value x) { return storage_type(x) == type; };
  static constexpr auto make = [](std::size_t length, std::optional<Value> fill) {
    return make_filled(type, length, fill);
  };
  static constexpr auto of = [](Rest elements) { return from_arguments(type, elements); };
  static constexpr auto length = [](Bytevector* bytes) { return whole_length(type, bytes); };
  static constexpr auto ref = [](Bytevector* bytes, std::size_t index) {
    return ArrayStorage{bytes, type}.at(checked(bytes, index));
  };
  static constexpr auto set = [](Bytevector* bytes, std::size_t index, Value element) {
    put({bytes, type}, checked(bytes, index), element, 3);
  };
  static constexpr auto as_list = [](Bytevector* bytes) { return to_list(type, bytes); };
  static constexpr auto of_list = [](Value elements) { return from_list(type, elements); };
};

// A macro, because the names are made of string literals. `declare` is primitive or internal.
#define LODE_UNIFORM_VECTOR(declare, tag, type)                                                    \
  declare(tag "vector?", Effect::None, "(x) Return #t if X is a vector of " tag " elements.",      \
          UniformVector<type>::test),                                                              \
      declare("make-" tag "vector", Effect::None,                                                  \
              "(length fill) Return a vector of LENGTH elements, each FILL or else zero.",         \
              UniformVector<type>::make),                                                          \
      declare(tag "vector", Effect::None,                                                          \
              "(numbers) Return a vector of the arguments, which are numbers.",                    \
              UniformVector<type>::of),                                                            \
      declare(tag "vector-length", Effect::None,                                                   \
              "(vector) Return the number of elements in VECTOR.", UniformVector<type>::length),   \
      declare(tag "vector-ref", Effect::None,                                                      \
              "(vector index) Return the element of VECTOR at INDEX.", UniformVector<type>::ref),  \
      declare(tag "vector-set!", Effect::None,                                                     \
              "(vector index number) Make NUMBER the element of VECTOR at INDEX.",                 \
              UniformVector<type>::set),                                                           \
      declare(tag "vector->list", Effect::None,                                                    \
              "(vector) Return a list of the elements of VECTOR.", UniformVector<type>::as_list),  \
      declare("list->" tag "vector", Effect::None,                                                 \
              "(list) Return a vector of the numbers in LIST.", UniformVector<type>::of_list)

constexpr std::array uniform_vectors{
    LODE_UNIFORM_VECTOR(primitive, "u8", ArrayType::U8),
    LODE_UNIFORM_VECTOR(primitive, "s8", ArrayType::S8),
    LODE_UNIFORM_VECTOR(primitive, "u16", ArrayType::U16),
    LODE_UNIFORM_VECTOR(primitive, "s16", ArrayType::S16),
    LODE_UNIFORM_VECTOR(primitive, "u32", ArrayType::U32),
    LODE_UNIFORM_VECTOR(primitive, "s32", ArrayType::S32),
    LODE_UNIFORM_VECTOR(primitive, "u64", ArrayType::U64),
    LODE_UNIFORM_VECTOR(primitive, "s64", ArrayType::S64),
    LODE_UNIFORM_VECTOR(primitive, "f32", ArrayType::F32),
    LODE_UNIFORM_VECTOR(primitive, "f64", ArrayType::F64),
    LODE_UNIFORM_VECTOR(internal, "c32", ArrayType::C32),
    LODE_UNIFORM_VECTOR(internal, "c64", ArrayType::C64),
    internal("make-srfi-4-vector", Effect::None,
             "(type length fill) Return a vector of TYPE, such as u8, with LENGTH elements, each "
             "FILL or else zero.",
             [](ArrayType type, std::size_t length, std::optional<Value> fill) {
               if (type < ArrayType::U8) wrong_type(1, name_of(type), "tag of SRFI 4");
               return make_filled(type, length, fill);
             }),
    internal("srfi-4-vector-type-size", Effect::None,
             "(vector) Return how many bytes each element of VECTOR takes.",
             [](Bytevector* bytes) { return bytes_per_element(ArrayView(bytes).storage.type); }),
};
LODE_PRIMITIVES(uniform_vectors);

} // namespace
} // namespace lode
