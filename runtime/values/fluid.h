// Fluids are bound shallowly: the present value is in the object, and a binding on the VM's dynamic
// chain keeps the value that it hides.
#pragma once

#include "runtime/values/heap.h"

#include <span>

namespace lode {

struct Fluid : Tagged<Type::Fluid> {
  static constexpr const char* expected = "fluid";
  static constexpr std::uint8_t thread_local_flag = 1;

  Value value; // in the thread that is running; Absent when unbound
  Value initial;
  explicit Fluid(Value initial);
  bool is_thread_local() const { return (flags & thread_local_flag) != 0; }
};

// Valid until the next collection or new fluid.
std::span<Fluid* const> all_fluids();

struct Parameter : Tagged<Type::Parameter> {
  static constexpr const char* expected = "parameter";
  Fluid* fluid;
  Value converter; // a procedure, or #f
  Parameter(Fluid* fluid, Value converter) : fluid(fluid), converter(converter) {}
};

} // namespace lode
