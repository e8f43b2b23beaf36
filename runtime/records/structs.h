// Structs as a program sees them, where a vtable is a struct too. Its first fields are the standard
// ones, and the rest are those that its own vtable adds.
#pragma once

#include "runtime/values/record.h"

namespace lode {

enum StandardField : std::uint8_t {
  layout_field = 0,
  finalizer_field = 2,
  printer_field = 3,
  name_field = 4,
  size_field = 5,
  first_user_field = 8,
};

Vtable* standard_vtable();
Vtable* record_type_vtable();

// Null unless the value is a struct or a vtable.
inline Vtable* vtable_of(Value value) {
  if (const auto* instance = value.try_as<Struct>()) return instance->vtable();
  const auto* vtable = value.try_as<Vtable>();
  if (vtable == nullptr) return nullptr;
  return vtable->vtable != nullptr ? vtable->vtable : record_type_vtable();
}

Value vtable_name(const Vtable* vtable);

// Each field that is not unboxed holds `fill`. If the result is a vtable, it is unfinished.
Value allocate_struct(Vtable* vtable, Value fill);
// Gives an unfinished vtable its layout, a symbol, and the traits that follow from it.
void finish_vtable(Vtable* vtable, Value layout);

// Calls the printer, which a class takes a third argument for: whether to write, or to display.
void print_struct(Value object, Value port, bool quotes);

// What prints the object, or #f.
inline Value printer_of(Value object) {
  const Vtable* vtable = vtable_of(object);
  return vtable != nullptr ? vtable->printer : False;
}

} // namespace lode
