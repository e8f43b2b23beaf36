// An address of C's, as a Scheme value. Two are equal? if their addresses are the same.
#pragma once

#include "runtime/values/objects.h"

namespace lode {

struct Pointer : OpaqueOf<Pointer> {
  static constexpr const char* expected = "pointer";
  static std::string describe(Opaque& pointer);
  static Value key_of(Opaque& pointer) { return static_cast<Pointer&>(pointer).key; }
  static constexpr OpaqueKind kind{"pointer", describe, nullptr, key_of};
  using Finalizer = void (*)(void* address);

  void* address;
  Value owner;                   // of the memory, and is kept alive
  Value key;                     // made ahead, so that a search of a weak table never collects
  Finalizer finalizer = nullptr; // from the C API

  explicit Pointer(void* address, Value owner = False);
  std::uintptr_t number() const { return reinterpret_cast<std::uintptr_t>(address); }
};

// All null pointers from here are eq?.
Pointer* make_pointer(void* address);

// Raises null-pointer-error for a null one.
std::uint8_t* memory_at(const Pointer* pointer);

} // namespace lode
