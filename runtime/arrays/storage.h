// An array keeps its elements in a vector, string, bitvector or bytevector: its storage. None of
// these ever changes its length or its type, so an index that was checked once stays good.
#pragma once

#include "runtime/primitives/primitive.h"

namespace lode {

struct Symbol;

// In the order of array-type-code. From Vu8 on it is that of ElementType.
enum class ArrayType : std::uint8_t {
  Any,
  Character,
  Bit,
  Vu8,
  U8,
  S8,
  U16,
  S16,
  U32,
  S32,
  U64,
  S64,
  F32,
  F64,
  C32,
  C64
};

constexpr bool is_numeric(ArrayType type) { return type >= ArrayType::Vu8; }

// As in a literal: "f64", or nothing for Any.
std::string_view tag_of(ArrayType type);
std::optional<ArrayType> type_with_tag(std::string_view tag);

// The tag as a symbol, or #t for Any.
Value name_of(ArrayType type);
template <> struct Argument<ArrayType> {
  static ArrayType from(Value value, std::size_t position);
};

// Nothing for what is not storage.
std::optional<ArrayType> storage_type(Value value);

// Zero unless the type is numeric.
constexpr std::size_t bytes_per_element(ArrayType type) {
  constexpr std::array<std::uint8_t, 16> sizes{0, 0, 0, 1, 1, 1, 2, 2, 4, 4, 8, 8, 4, 8, 8, 16};
  return sizes[static_cast<std::size_t>(type)];
}

// Elements of one type. No index is checked here.
struct ArrayStorage {
  Value object;
  ArrayType type; // a bytevector may be taken as of any numeric type

  std::size_t length() const;
  Value at(std::size_t index) const;
  // Checks `element` as the argument at `position`.
  void put(std::size_t index, Value element, std::size_t position) const;
};

// Holds unspecified values, NULs, clear bits or zeros.
ArrayStorage make_storage(ArrayType type, std::size_t length);

} // namespace lode
