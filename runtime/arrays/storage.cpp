#include "runtime/arrays/storage.h"

#include "runtime/collections/bitvector.h"
#include "runtime/collections/byte_order.h"
#include "runtime/collections/bytevector_fields.h"
#include "runtime/numbers/arithmetic.h"

namespace lode {
namespace {

constexpr std::array<std::string_view, 16> tags{"",    "a",   "b",   "vu8", "u8",  "s8",
                                                "u16", "s16", "u32", "s32", "u64", "s64",
                                                "f32", "f64", "c32", "c64"};

constexpr int first_numeric = static_cast<int>(ArrayType::Vu8);
static_assert(static_cast<int>(ArrayType::C64) ==
              first_numeric + static_cast<int>(ElementType::C64));

template <class Field> Value get(Bytevector* bytes, std::size_t index) {
  return from_field(load<Field>(&bytes->bytes()[index * sizeof(Field)], ByteOrder::native));
}

template <class Field>
void set(Bytevector* bytes, std::size_t index, Value element, std::size_t position) {
  store(&bytes->bytes()[index * sizeof(Field)], to_field<Field>(element, position),
        ByteOrder::native);
}

template <class Part> Value get_complex(Bytevector* bytes, std::size_t index) {
  const auto parts =
      load<std::array<Part, 2>>(&bytes->bytes()[index * 2 * sizeof(Part)], ByteOrder::native);
  return make_complex(parts[0], parts[1]);
}

template <class Part>
void set_complex(Bytevector* bytes, std::size_t index, Value element, std::size_t position) {
  if (!is_number(element)) wrong_type(position, element, "number");
  const std::array parts{static_cast<Part>(real_part_of(element)),
                         static_cast<Part>(imaginary_part_of(element))};
  store(&bytes->bytes()[index * sizeof parts], parts, ByteOrder::native);
}

} // namespace

std::string_view tag_of(ArrayType type) { return tags[static_cast<std::size_t>(type)]; }

std::optional<ArrayType> type_with_tag(std::string_view tag) {
  const auto* found = std::ranges::find(tags, tag);
  if (found == tags.end()) return std::nullopt;
  return static_cast<ArrayType>(found - tags.begin());
}

Value name_of(ArrayType type) { return type == ArrayType::Any ? True : intern(tag_of(type)); }

ArrayType Argument<ArrayType>::from(Value value, std::size_t position) {
  if (value == True) return ArrayType::Any;
  const auto* name = value.try_as<Symbol>();
  const auto type = name != nullptr ? type_with_tag(name->name()) : std::nullopt;
  if (!type || type == ArrayType::Any) wrong_type(position, value, "array type");
  return *type;
}

std::optional<ArrayType> storage_type(Value value) {
  if (value.is<Vector>()) return ArrayType::Any;
  if (const auto* bytes = value.try_as<Bytevector>())
    return static_cast<ArrayType>(first_numeric + static_cast<int>(bytes->element_type()));
  if (value.is<String>()) return ArrayType::Character;
  if (value.is<Bitvector>()) return ArrayType::Bit;
  return std::nullopt;
}

std::size_t ArrayStorage::length() const {
  if (type == ArrayType::Bit) return object.as<Bitvector>()->length;
  const std::size_t size = object.as<Object>()->size;
  return is_numeric(type) ? size / bytes_per_element(type) : size;
}

Value ArrayStorage::at(std::size_t index) const {
  switch (type) {
  case ArrayType::Any: break;
  case ArrayType::Character: return Value::character(object.as<String>()->at(index));
  case ArrayType::Bit: return Value::boolean(object.as<Bitvector>()->at(index));
  case ArrayType::Vu8:
  case ArrayType::U8: return get<std::uint8_t>(object.as<Bytevector>(), index);
  case ArrayType::S8: return get<std::int8_t>(object.as<Bytevector>(), index);
  case ArrayType::U16: return get<std::uint16_t>(object.as<Bytevector>(), index);
  case ArrayType::S16: return get<std::int16_t>(object.as<Bytevector>(), index);
  case ArrayType::U32: return get<std::uint32_t>(object.as<Bytevector>(), index);
  case ArrayType::S32: return get<std::int32_t>(object.as<Bytevector>(), index);
  case ArrayType::U64: return get<std::uint64_t>(object.as<Bytevector>(), index);
  case ArrayType::S64: return get<std::int64_t>(object.as<Bytevector>(), index);
  case ArrayType::F32: return get<float>(object.as<Bytevector>(), index);
  case ArrayType::F64: return get<double>(object.as<Bytevector>(), index);
  case ArrayType::C32: return get_complex<float>(object.as<Bytevector>(), index);
  case ArrayType::C64: return get_complex<double>(object.as<Bytevector>(), index);
  }
  return object.as<Vector>()->elements()[index];
}

void ArrayStorage::put(std::size_t index, Value element, std::size_t position) const {
  const auto put_number = [&](auto set) { set(object.as<Bytevector>(), index, element, position); };
  switch (type) {
  case ArrayType::Any: object.as<Vector>()->elements()[index] = element; return;
  case ArrayType::Character: {
    const auto c = expect<char32_t>(element, position);
    object.as<String>()->prepare_to_change();
    return object.as<String>()->put(index, c);
  }
  case ArrayType::Bit: return object.as<Bitvector>()->set(index, element.is_true());
  case ArrayType::Vu8:
  case ArrayType::U8: return put_number(set<std::uint8_t>);
  case ArrayType::S8: return put_number(set<std::int8_t>);
  case ArrayType::U16: return put_number(set<std::uint16_t>);
  case ArrayType::S16: return put_number(set<std::int16_t>);
  case ArrayType::U32: return put_number(set<std::uint32_t>);
  case ArrayType::S32: return put_number(set<std::int32_t>);
  case ArrayType::U64: return put_number(set<std::uint64_t>);
  case ArrayType::S64: return put_number(set<std::int64_t>);
  case ArrayType::F32: return put_number(set<float>);
  case ArrayType::F64: return put_number(set<double>);
  case ArrayType::C32: return put_number(set_complex<float>);
  case ArrayType::C64: return put_number(set_complex<double>);
  }
}

ArrayStorage make_storage(ArrayType type, std::size_t length) {
  if (type == ArrayType::Any) return {make_vector(length, Unspecified), type};
  if (type == ArrayType::Bit) return {make<Bitvector>(std::size_t{checked_size(length)}), type};
  if (type == ArrayType::Character) {
    String* string = allocate_string(length, Width::Narrow);
    std::ranges::fill(string->narrow(), 0);
    return {string, type};
  }
  Bytevector* bytes = make_bytevector(checked_size(length) * bytes_per_element(type));
  bytes->extra = static_cast<std::uint16_t>(static_cast<int>(type) - first_numeric);
  return {bytes, type};
}

} // namespace lode
