#include "loader/foreign/c_type.h"

#include "runtime/collections/pointer.h"
#include "runtime/numbers/number.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cstring>

namespace lode {
namespace {

static_assert(sizeof(ffi_arg) == sizeof(std::uint64_t));

// In the order of their numbers, which are Guile's.
constexpr std::array numbered_types{
    &ffi_type_void,          &ffi_type_float,  &ffi_type_double, &ffi_type_uint8,
    &ffi_type_sint8,         &ffi_type_uint16, &ffi_type_sint16, &ffi_type_uint32,
    &ffi_type_sint32,        &ffi_type_uint64, &ffi_type_sint64, &ffi_type_complex_float,
    &ffi_type_complex_double};

// libffi recurses over a type with no check of the stack.
constexpr int deepest_nesting = 100;

CType parse(Value description, std::size_t position, int depth) {
  if (description == "*"_symbol) return &ffi_type_pointer;
  if (description.is_fixnum() && description.as_fixnum() > 0 &&
      description.as_fixnum() < std::ssize(numbered_types))
    return numbered_types[description.as_fixnum()];

  const std::size_t count = proper_length(description).value_or(0);
  if (count == 0 || depth == deepest_nesting) wrong_type(position, description, "foreign type");
  auto* type = make<ffi_type>();
  type->type = FFI_TYPE_STRUCT;
  type->elements = allocate_array<CType>(count + 1); // a null one ends them
  CType* next = type->elements;
  for (const Value field : Elements(description)) *next++ = parse(field, position, depth + 1);
  if (ffi_get_struct_offsets(FFI_DEFAULT_ABI, type, nullptr) != FFI_OK)
    wrong_type(position, description, "foreign type");
  return type;
}

// Calls `visitor` with each field's type and offset.
template <class Visitor> void for_each_field(CType type, Visitor visitor) {
  std::size_t offset = 0;
  for (const CType* field = type->elements; *field != nullptr; ++field) {
    offset = aligned(offset, (*field)->alignment);
    visitor(*field, offset);
    offset += (*field)->size;
  }
}

template <class T> T read(const std::uint8_t* memory) {
  T value;
  std::memcpy(&value, memory, sizeof value);
  return value;
}

template <class T> void write(std::uint8_t* memory, T value) {
  std::memcpy(memory, &value, sizeof value);
}

template <class Real> Value load_complex(const std::uint8_t* memory) {
  return make_complex(read<Real>(memory), read<Real>(memory + sizeof(Real)));
}

Value load_struct(CType type, const std::uint8_t* memory, StructAs form) {
  if (form == StructAs::Pointer) {
    Bytevector* copy = make_bytevector({memory, type->size});
    return make<Pointer>(copy->bytes().data(), copy);
  }
  ListBuilder fields;
  for_each_field(type, [&](CType field, std::size_t offset) {
    fields.add(load(field, memory + offset, form));
  });
  return fields.finish();
}

template <class Integer>
void store_integer(std::uint8_t* memory, Value value, std::size_t position) {
  if (!is_exact_integer(value)) wrong_type(position, value, "exact integer");
  const auto number = [&] {
    if constexpr (std::is_signed_v<Integer>) {
      return to_int64(value);
    } else {
      return to_uint64(value);
    }
  }();
  if (!number || !std::in_range<Integer>(*number)) out_of_range(position, value);
  write(memory, static_cast<Integer>(*number));
}

template <class Real> void store_real(std::uint8_t* memory, Value value, std::size_t position) {
  if (!is_real(value)) wrong_type(position, value, "real number");
  write(memory, static_cast<Real>(to_double(value)));
}

template <class Real> void store_complex(std::uint8_t* memory, Value value, std::size_t position) {
  if (!is_number(value)) wrong_type(position, value, "number");
  const auto* complex = value.try_as<Complex>();
  write(memory, static_cast<Real>(complex != nullptr ? complex->real : to_double(value)));
  write(memory + sizeof(Real), static_cast<Real>(complex != nullptr ? complex->imaginary : 0));
}

void store_struct(CType type, std::uint8_t* memory, Value value, StructAs form,
                  std::size_t position) {
  if (form == StructAs::Pointer) {
    std::memcpy(memory, memory_at(expect<Pointer*>(value, position)), type->size);
    return;
  }
  if (!proper_length(value)) wrong_type(position, value, "list");
  Value rest = value;
  for_each_field(type, [&](CType field, std::size_t offset) {
    if (rest.is_null()) misc_error("too few values for the struct: ~S", list(value));
    store(field, memory + offset, car(rest), form, position);
    rest = cdr(rest);
  });
  if (!rest.is_null()) misc_error("too many values for the struct: ~S", list(value));
}

} // namespace

CType parse_type(Value description, std::size_t position) {
  return parse(description, position, 0);
}

CType parse_result_type(Value description, std::size_t position) {
  return description == Value::fixnum(0) ? &ffi_type_void : parse_type(description, position);
}

Value load(CType type, const std::uint8_t* memory, StructAs form) {
  switch (type->type) {
  case FFI_TYPE_UINT8: return Value::fixnum(read<std::uint8_t>(memory));
  case FFI_TYPE_SINT8: return Value::fixnum(read<std::int8_t>(memory));
  case FFI_TYPE_UINT16: return Value::fixnum(read<std::uint16_t>(memory));
  case FFI_TYPE_SINT16: return Value::fixnum(read<std::int16_t>(memory));
  case FFI_TYPE_UINT32: return Value::fixnum(read<std::uint32_t>(memory));
  case FFI_TYPE_SINT32: return Value::fixnum(read<std::int32_t>(memory));
  case FFI_TYPE_UINT64: return make_unsigned_integer(read<std::uint64_t>(memory));
  case FFI_TYPE_SINT64: return make_integer(read<std::int64_t>(memory));
  case FFI_TYPE_FLOAT: return make_flonum(read<float>(memory));
  case FFI_TYPE_DOUBLE: return make_flonum(read<double>(memory));
  case FFI_TYPE_COMPLEX:
    return type == &ffi_type_complex_float ? load_complex<float>(memory)
                                           : load_complex<double>(memory);
  case FFI_TYPE_POINTER: return make_pointer(read<void*>(memory));
  case FFI_TYPE_STRUCT: return load_struct(type, memory, form);
  default: return Unspecified;
  }
}

void store(CType type, std::uint8_t* memory, Value value, StructAs form, std::size_t position) {
  switch (type->type) {
  case FFI_TYPE_UINT8: return store_integer<std::uint8_t>(memory, value, position);
  case FFI_TYPE_SINT8: return store_integer<std::int8_t>(memory, value, position);
  case FFI_TYPE_UINT16: return store_integer<std::uint16_t>(memory, value, position);
  case FFI_TYPE_SINT16: return store_integer<std::int16_t>(memory, value, position);
  case FFI_TYPE_UINT32: return store_integer<std::uint32_t>(memory, value, position);
  case FFI_TYPE_SINT32: return store_integer<std::int32_t>(memory, value, position);
  case FFI_TYPE_UINT64: return store_integer<std::uint64_t>(memory, value, position);
  case FFI_TYPE_SINT64: return store_integer<std::int64_t>(memory, value, position);
  case FFI_TYPE_FLOAT: return store_real<float>(memory, value, position);
  case FFI_TYPE_DOUBLE: return store_real<double>(memory, value, position);
  case FFI_TYPE_COMPLEX:
    if (type == &ffi_type_complex_float) return store_complex<float>(memory, value, position);
    return store_complex<double>(memory, value, position);
  case FFI_TYPE_POINTER: return write(memory, expect<Pointer*>(value, position)->address);
  case FFI_TYPE_STRUCT: return store_struct(type, memory, value, form, position);
  default: return;
  }
}

CType widened(CType type) {
  switch (type->type) {
  case FFI_TYPE_UINT8:
  case FFI_TYPE_UINT16:
  case FFI_TYPE_UINT32: return &ffi_type_uint64;
  case FFI_TYPE_SINT8:
  case FFI_TYPE_SINT16:
  case FFI_TYPE_SINT32: return &ffi_type_sint64;
  default: return type;
  }
}

} // namespace lode
