// Scheme's numbers to and from the C types that a bytevector can hold.
#pragma once

#include "runtime/numbers/integer.h"

namespace lode {

template <class Field> Value from_field(Field field) {
  if constexpr (std::floating_point<Field>) {
    return make_flonum(field);
  } else if constexpr (sizeof(Field) < sizeof(Value)) {
    return Value::fixnum(field);
  } else if constexpr (std::signed_integral<Field>) {
    return make_integer(field);
  } else {
    return make_unsigned_integer(field);
  }
}

// Checks `value` as the argument at `position`.
template <class Field> Field to_field(Value value, std::size_t position) {
  if constexpr (std::floating_point<Field>) {
    return static_cast<Field>(expect<double>(value, position));
  } else if constexpr (sizeof(Field) < sizeof(Value)) {
    return expect<Field>(value, position);
  } else {
    const auto field = std::signed_integral<Field> ? std::optional<Field>(to_int64(value))
                                                   : std::optional<Field>(to_uint64(value));
    if (!field) bad_integer_argument(value, position);
    return *field;
  }
}

} // namespace lode
