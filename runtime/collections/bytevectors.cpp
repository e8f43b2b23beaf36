// Bytevectors as bytes and as encoded text. (rnrs bytevectors) exports these.
#include "runtime/collections/arguments.h"
#include "runtime/collections/byte_order.h"
#include "runtime/collections/equality.h"

#include <unistr.h>

#include <algorithm>
#include <cerrno>

namespace lode {
namespace {

// A byte to fill with, which may be written as signed or unsigned.
std::uint8_t fill_byte(std::int64_t fill) {
  if (fill < INT8_MIN || fill > UINT8_MAX) out_of_range(2, Value::fixnum(fill));
  return static_cast<std::uint8_t>(fill);
}

template <class Character> Bytevector* encode_utf8(std::span<Character> characters) {
  std::string text;
  text.reserve(characters.size());
  for (const char32_t c : characters) append_utf8(text, c);
  return make_bytevector({reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

String* decode_utf8(Bytevector* whole, std::span<const std::uint8_t> bytes) {
  if (u8_check(bytes.data(), bytes.size()) != nullptr)
    throw SchemeError("decoding-error"_symbol, list(make_string("utf8->string"),
                                                    make_string("the bytes are not valid UTF-8"),
                                                    Value::fixnum(EILSEQ), whole));
  return make_string({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

using GivenOrder = std::optional<ByteOrder>;

template <class Unit>
Bytevector* bytes_of_units(const std::basic_string<Unit>& units, GivenOrder order) {
  Bytevector* result = make_bytevector(units.size() * sizeof(Unit));
  for (std::size_t i = 0; i < units.size(); ++i)
    store<Unit>(&result->bytes()[i * sizeof(Unit)], units[i], order.value_or(ByteOrder::big));
  return result;
}

// Bytes that do not make a whole unit are left out, as in Guile.
template <class Unit> std::vector<Unit> units_of_bytes(Bytevector* bytevector, GivenOrder order) {
  std::vector<Unit> units(bytevector->size / sizeof(Unit));
  for (std::size_t i = 0; i < units.size(); ++i)
    units[i] = load<Unit>(&bytevector->bytes()[i * sizeof(Unit)], order.value_or(ByteOrder::big));
  return units;
}

// What is not valid becomes U+FFFD.
template <class Unit, class Decode>
String* decode_units(const std::vector<Unit>& units, Decode decode) {
  std::u32string characters;
  for (std::size_t at = 0; at < units.size();) {
    ucs4_t c = 0;
    at += static_cast<std::size_t>(decode(&c, &units[at], units.size() - at));
    characters.push_back(c);
  }
  return make_string(characters);
}

constexpr std::array bytevectors{
    internal("bytevector?", Effect::None, "(x) Return #t if X is a bytevector.",
             [](Value x) { return x.is<Bytevector>(); }),
    internal("make-bytevector", Effect::None,
             "(count fill) Return a bytevector that holds FILL, COUNT times.",
             [](std::size_t count, std::optional<std::int64_t> fill) {
               return make_bytevector(count, fill_byte(fill.value_or(0)));
             }),
    internal("bytevector-length", Effect::None,
             "(bytevector) Return the number of bytes in BYTEVECTOR.",
             [](Bytevector* bytevector) { return bytevector->size; }),
    internal("bytevector=?", Effect::None,
             "(a b) Return #t if A and B hold the same bytes, as elements of one type.",
             [](Bytevector* a, Bytevector* b) { return is_equal(a, b); }),
    internal("bytevector-fill!", Effect::None,
             "(bytevector fill start end) Store FILL in BYTEVECTOR from START to END.",
             [](Bytevector* bytevector, std::int64_t fill, Bound start, Bound end) {
               std::ranges::fill(slice(bytevector->bytes(), start, end, 3), fill_byte(fill));
             }),
    internal("bytevector-copy", Effect::None,
             "(bytevector start end) Return a new bytevector of the bytes of BYTEVECTOR from START "
             "to END.",
             [](Bytevector* bytevector, Bound start, Bound end) {
               return make_bytevector(slice(bytevector->bytes(), start, end, 2));
             }),
    internal(
        "bytevector-copy!", Effect::None,
        "(source start target at count) Copy from SOURCE at START into TARGET at AT, COUNT bytes.",
        [](Bytevector* source, std::size_t start, Bytevector* target, std::size_t at,
           std::size_t count) {
          const auto bytes = window(source->bytes(), start, count, 2);
          move_elements(bytes, window(target->bytes(), at, count, 4));
        }),
    internal("bytevector->u8-list", Effect::None,
             "(bytevector) Return a list of the bytes of BYTEVECTOR.",
             [](Bytevector* bytevector) {
               ListBuilder bytes;
               for (const std::uint8_t byte : bytevector->bytes()) bytes.add(Value::fixnum(byte));
               return bytes.finish();
             }),
    internal("u8-list->bytevector", Effect::None,
             "(list) Return a bytevector of the bytes in LIST.",
             [](Value list) {
               Bytevector* bytevector = make_bytevector(list_length(list, 1));
               std::uint8_t* next = bytevector->bytes().data();
               for (const Value byte : Elements(list)) {
                 if (!byte.is_fixnum() || !std::in_range<std::uint8_t>(byte.as_fixnum()))
                   wrong_type(1, byte);
                 *next++ = static_cast<std::uint8_t>(byte.as_fixnum());
               }
               return bytevector;
             }),
    internal("string->utf8", Effect::None,
             "(string start end) Return the characters of STRING from START to END in UTF-8.",
             [](String* string, Bound start, Bound end) {
               return string->visit(
                   [&](auto characters) { return encode_utf8(slice(characters, start, end, 2)); });
             }),
    internal("utf8->string", Effect::None,
             "(bytevector start end) Decode the bytes of BYTEVECTOR from START to END as UTF-8.",
             [](Bytevector* bytevector, Bound start, Bound end) {
               return decode_utf8(bytevector, slice(bytevector->bytes(), start, end, 2));
             }),
    internal("string->utf16", Effect::None,
             "(string endianness) Return STRING in UTF-16, big-endian unless ENDIANNESS is given.",
             [](String* string, GivenOrder order) {
               std::u16string units;
               for (std::size_t i = 0; i < string->length(); ++i) {
                 std::array<std::uint16_t, 2> pair{};
                 const int count = u16_uctomb(pair.data(), string->at(i), pair.size());
                 units.append(pair.begin(), pair.begin() + std::max(count, 0));
               }
               return bytes_of_units(units, order);
             }),
    internal("string->utf32", Effect::None,
             "(string endianness) Return STRING in UTF-32, big-endian unless ENDIANNESS is given.",
             [](String* string, GivenOrder order) {
               const auto widened = [](auto all) { return std::u32string(all.begin(), all.end()); };
               return bytes_of_units(string->visit(widened), order);
             }),
    internal("utf16->string", Effect::None,
             "(bytevector endianness) Decode BYTEVECTOR as UTF-16, big-endian unless ENDIANNESS is "
             "given.",
             [](Bytevector* bytevector, GivenOrder order) {
               return decode_units(units_of_bytes<std::uint16_t>(bytevector, order), u16_mbtouc);
             }),
    internal("utf32->string", Effect::None,
             "(bytevector endianness) Decode BYTEVECTOR as UTF-32, big-endian unless ENDIANNESS is "
             "given.",
             [](Bytevector* bytevector, GivenOrder order) {
               return decode_units(units_of_bytes<std::uint32_t>(bytevector, order), u32_mbtouc);
             }),
};

} // namespace

LODE_PRIMITIVES(bytevectors);

} // namespace lode
