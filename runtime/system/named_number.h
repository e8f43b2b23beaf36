// For tables of the C library's constants: NAMED(EPIPE) binds that name to that number.
#pragma once

#include "runtime/primitives/primitive.h"

namespace lode {

// One function for each number, which its names share.
template <std::int64_t number> constexpr Primitive named_number(const char* name) {
  return definition(name, [] { return number; });
}

#define NAMED(name) named_number<name>(#name)

} // namespace lode
