// Opaque objects whose type is defined by C code, which prints and compares them.
#pragma once

#include "runtime/values/objects.h"

namespace lode {

class Port;

struct NativeKind : OpaqueKind {
  // Being shared by all such kinds, this tells their objects from other opaque ones.
  static std::string no_description(Opaque& /*object*/) { return "?"; }

  void (*print)(Opaque& object, Port* target);
  bool (*are_equal)(Opaque& a, Opaque& b); // both are of this kind
};

// Null for any other value.
inline const NativeKind* native_kind_of(Value value) {
  if (!value.is<Opaque>()) return nullptr;
  const OpaqueKind* kind = value.as<Opaque>()->kind_of_object;
  return kind->describe == NativeKind::no_description ? static_cast<const NativeKind*>(kind)
                                                      : nullptr;
}

} // namespace lode
