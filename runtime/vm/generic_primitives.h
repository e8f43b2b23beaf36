// Primitives that GOOPS has given methods. A numeric one keeps its instructions and its work on
// numbers, and hands any other call to a procedure.
#pragma once

#include "runtime/primitives/primitive.h"
#include "runtime/values/extension.h"

namespace lode {

bool is_generic(const Primitive* primitive);
// What takes the call in the primitive's place, or #f.
Value stand_in_for(const Primitive* primitive, std::span<const Value> arguments);

Value run_primitive_or_stand_in(const Primitive* primitive, Value* arguments, std::size_t count);

inline Value run_primitive(const Primitive* primitive, Value* arguments, std::size_t count) {
  if (is_arithmetic_extended) [[unlikely]]
    return run_primitive_or_stand_in(primitive, arguments, count);
  return primitive->function(arguments, count);
}

} // namespace lode
