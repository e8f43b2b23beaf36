// Numbers of each size and kind in bytevectors. (rnrs bytevectors) exports these.
#include "runtime/collections/arguments.h"
#include "runtime/collections/byte_order.h"
#include "runtime/collections/bytevector_fields.h"

namespace lode {
namespace {

template <class Field> Value get(Bytevector* bytevector, std::size_t index, ByteOrder order) {
  return from_field(
      load<Field>(window(bytevector->bytes(), index, sizeof(Field), 2).data(), order));
}

template <class Field>
void set(Bytevector* bytevector, std::size_t index, Value value, ByteOrder order) {
  std::uint8_t* place = window(bytevector->bytes(), index, sizeof(Field), 2).data();
  store(place, to_field<Field>(value, 3), order);
}

template <class Field> constexpr Primitive getter(const char* name) {
  return internal(name, Effect::None,
                  "(bytevector index endianness) Return the number in BYTEVECTOR at byte INDEX, "
                  "with that ENDIANNESS.",
                  [](Bytevector* bytevector, std::size_t index, ByteOrder order) {
                    return get<Field>(bytevector, index, order);
                  });
}

template <class Field> constexpr Primitive setter(const char* name) {
  return internal(name, Effect::None,
                  "(bytevector index value endianness) Store in BYTEVECTOR at byte INDEX the "
                  "number VALUE, with that ENDIANNESS.",
                  [](Bytevector* bytevector, std::size_t index, Value value, ByteOrder order) {
                    set<Field>(bytevector, index, value, order);
                  });
}

template <class Field> constexpr Primitive native_getter(const char* name) {
  return internal(name, Effect::None,
                  "(bytevector index) Return the number in BYTEVECTOR at byte INDEX.",
                  [](Bytevector* bytevector, std::size_t index) {
                    return get<Field>(bytevector, index, ByteOrder::native);
                  });
}

template <class Field> constexpr Primitive native_setter(const char* name) {
  return internal(name, Effect::None,
                  "(bytevector index value) Store in BYTEVECTOR at byte INDEX the number VALUE.",
                  [](Bytevector* bytevector, std::size_t index, Value value) {
                    set<Field>(bytevector, index, value, ByteOrder::native);
                  });
}

// Integers that are any number of bytes wide.
template <bool is_signed> struct Wide {
  static int gmp_order(ByteOrder order) { return order == ByteOrder::big ? 1 : -1; }

  static std::size_t checked_width(std::size_t width, std::size_t position) {
    if (width == 0 || width >= most_integer_bits / 8) out_of_range(position, Value::fixnum(width));
    return width;
  }

  static Value read(std::span<const std::uint8_t> bytes, ByteOrder order) {
    require_working_memory(bytes.size());
    const Value n =
        compute_integer(mpz_import, bytes.size(), gmp_order(order), 1U, 0, 0U, bytes.data());
    const std::size_t bits = bytes.size() * 8;
    return is_signed && magnitude_bits(n) == bits ? subtract_integers(n, shift_left(one, bits)) : n;
  }

  static void write(std::span<std::uint8_t> bytes, Value n, ByteOrder order, std::size_t position) {
    const std::size_t bits = bytes.size() * 8;
    const Value excess =
        shift_right(expect<ExactInteger>(n, position).value, is_signed ? bits - 1 : bits);
    if (excess != zero && !(is_signed && excess == Value::fixnum(-1))) out_of_range(position, n);
    if (excess != zero) n = add_integers(n, shift_left(one, bits));
    std::ranges::fill(bytes, 0);
    mpz_export(bytes.data(), nullptr, gmp_order(ByteOrder::little), 1, 0, 0, IntegerView(n));
    if (order == ByteOrder::big) std::ranges::reverse(bytes);
  }

  static constexpr auto ref = [](Bytevector* bytevector, std::size_t index, ByteOrder order,
                                 std::size_t width) {
    return read(window(bytevector->bytes(), index, checked_width(width, 4), 2), order);
  };
  static constexpr auto set = [](Bytevector* bytevector, std::size_t index, Value n,
                                 ByteOrder order, std::size_t width) {
    write(window(bytevector->bytes(), index, checked_width(width, 5), 2), n, order, 3);
  };
  static constexpr auto to_list = [](Bytevector* bytevector, ByteOrder order, std::size_t width) {
    if (bytevector->size % checked_width(width, 3) != 0)
      wrong_type(3, Value::fixnum(width), "a size that divides the bytevector's length");
    ListBuilder integers;
    for (std::size_t at = 0; at < bytevector->size; at += width)
      integers.add(read(bytevector->bytes().subspan(at, width), order));
    return integers.finish();
  };
  static constexpr auto from_list = [](Value integers, ByteOrder order, std::size_t width) {
    Bytevector* bytevector = make_bytevector(list_length(integers, 1) * checked_width(width, 3));
    for (std::size_t at = 0; at < bytevector->size; at += width, integers = cdr(integers))
      write(bytevector->bytes().subspan(at, width), car(integers), order, 1);
    return bytevector;
  };
};

using Signed = Wide<true>;
using Unsigned = Wide<false>;

constexpr std::array fields{
    internal("native-endianness", Effect::None,
             "Return this machine's order of bytes: big or little.",
             [] { return ByteOrder::native == ByteOrder::big ? "big"_symbol : "little"_symbol; }),
    native_getter<std::uint8_t>("bytevector-u8-ref"),
    native_setter<std::uint8_t>("bytevector-u8-set!"),
    native_getter<std::int8_t>("bytevector-s8-ref"),
    native_setter<std::int8_t>("bytevector-s8-set!"),
    getter<std::uint16_t>("bytevector-u16-ref"),
    setter<std::uint16_t>("bytevector-u16-set!"),
    native_getter<std::uint16_t>("bytevector-u16-native-ref"),
    native_setter<std::uint16_t>("bytevector-u16-native-set!"),
    getter<std::int16_t>("bytevector-s16-ref"),
    setter<std::int16_t>("bytevector-s16-set!"),
    native_getter<std::int16_t>("bytevector-s16-native-ref"),
    native_setter<std::int16_t>("bytevector-s16-native-set!"),
    getter<std::uint32_t>("bytevector-u32-ref"),
    setter<std::uint32_t>("bytevector-u32-set!"),
    native_getter<std::uint32_t>("bytevector-u32-native-ref"),
    native_setter<std::uint32_t>("bytevector-u32-native-set!"),
    getter<std::int32_t>("bytevector-s32-ref"),
    setter<std::int32_t>("bytevector-s32-set!"),
    native_getter<std::int32_t>("bytevector-s32-native-ref"),
    native_setter<std::int32_t>("bytevector-s32-native-set!"),
    getter<std::uint64_t>("bytevector-u64-ref"),
    setter<std::uint64_t>("bytevector-u64-set!"),
    native_getter<std::uint64_t>("bytevector-u64-native-ref"),
    native_setter<std::uint64_t>("bytevector-u64-native-set!"),
    getter<std::int64_t>("bytevector-s64-ref"),
    setter<std::int64_t>("bytevector-s64-set!"),
    native_getter<std::int64_t>("bytevector-s64-native-ref"),
    native_setter<std::int64_t>("bytevector-s64-native-set!"),
    getter<float>("bytevector-ieee-single-ref"),
    setter<float>("bytevector-ieee-single-set!"),
    native_getter<float>("bytevector-ieee-single-native-ref"),
    native_setter<float>("bytevector-ieee-single-native-set!"),
    getter<double>("bytevector-ieee-double-ref"),
    setter<double>("bytevector-ieee-double-set!"),
    native_getter<double>("bytevector-ieee-double-native-ref"),
    native_setter<double>("bytevector-ieee-double-native-set!"),
    internal("bytevector-uint-ref", Effect::None,
             "(bytevector index endianness size) Return the unsigned integer at INDEX that is SIZE "
             "bytes wide.",
             Unsigned::ref),
    internal("bytevector-sint-ref", Effect::None,
             "(bytevector index endianness size) Return the signed integer at INDEX that is SIZE "
             "bytes wide.",
             Signed::ref),
    internal("bytevector-uint-set!", Effect::None,
             "(bytevector index value endianness size) Store at INDEX an unsigned integer, SIZE "
             "bytes wide.",
             Unsigned::set),
    internal("bytevector-sint-set!", Effect::None,
             "(bytevector index value endianness size) Store at INDEX a signed integer, SIZE bytes "
             "wide.",
             Signed::set),
    internal("bytevector->uint-list", Effect::None,
             "(bytevector endianness size) Read BYTEVECTOR as unsigned integers of SIZE bytes.",
             Unsigned::to_list),
    internal("bytevector->sint-list", Effect::None,
             "(bytevector endianness size) Read BYTEVECTOR as signed integers of SIZE bytes.",
             Signed::to_list),
    internal("uint-list->bytevector", Effect::None,
             "(list endianness size) Pack a list of unsigned integers, SIZE bytes each.",
             Unsigned::from_list),
    internal("sint-list->bytevector", Effect::None,
             "(list endianness size) Pack a list of signed integers, SIZE bytes each.",
             Signed::from_list),
};

} // namespace

LODE_PRIMITIVES(fields);

} // namespace lode
