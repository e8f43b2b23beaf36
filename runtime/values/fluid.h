// Fluids are bound shallowly: the present value is in the object, and a binding on the VM's dynamic
// chain keeps the value that it hides.
#pragma once

#include "runtime/values/heap.h"

namespace lode {

struct Fluid : Tagged<Type::Fluid> {
  static constexpr const char* expected = "fluid";
  Value value; // Absent when unbound
  explicit Fluid(Value value) : value(value) {}
};

struct Parameter : Tagged<Type::Parameter> {
  static constexpr const char* expected = "parameter";
  Fluid* fluid;
  Value converter; // a procedure, or #f
  Parameter(Fluid* fluid, Value converter) : fluid(fluid), converter(converter) {}
};

} // namespace lode
