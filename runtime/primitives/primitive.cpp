#include "runtime/primitives/primitive.h"

// The bounds of the section, from the linker.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming,
// modernize-avoid-c-arrays)
extern "C" [[gnu::visibility("hidden")]] const lode::PrimitiveTable __start_lode_primitives[],
    __stop_lode_primitives[];

namespace lode {

std::span<const PrimitiveTable> primitive_tables() {
  return {__start_lode_primitives, __stop_lode_primitives};
}

void bad_integer_argument(Value value, std::size_t position) {
  if (value.is_fixnum() || value.is<Tagged<Type::Bignum>>()) out_of_range(position, value);
  wrong_type(position, value, "exact integer");
}

} // namespace lode
