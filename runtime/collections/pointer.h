// An address that C code has handed to Scheme. Two are equal? if their addresses are the same.
#pragma once

#include "runtime/values/objects.h"

namespace lode {

struct Pointer : OpaqueOf<Pointer> {
  static constexpr const char* expected = "pointer";
  static constexpr OpaqueKind kind{"pointer"};
  using Finalizer = void (*)(void* address);

  void* address;
  Finalizer finalizer;
  Pointer(void* address, Finalizer finalizer) : address(address), finalizer(finalizer) {}
};

} // namespace lode
