#include "runtime/ports/encoding.h"

#include "runtime/primitives/fluids.h"
#include "runtime/primitives/primitive.h"
#include "runtime/text/unicode.h"
#include "runtime/values/fluid.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <unistr.h>

#include <cerrno>
#include <forward_list>

namespace lode {
namespace {

using Status = Decoded::Status;

constexpr std::array built_in{
    utf8_encoding,
    latin1_encoding,
    Encoding{"UTF-16", EncodingForm::Utf16, ByteOrder::Marked},
    Encoding{"UTF-16BE", EncodingForm::Utf16, ByteOrder::Big},
    Encoding{"UTF-16LE", EncodingForm::Utf16, ByteOrder::Little},
    Encoding{"UTF-32", EncodingForm::Utf32, ByteOrder::Marked},
    Encoding{"UTF-32BE", EncodingForm::Utf32, ByteOrder::Big},
    Encoding{"UTF-32LE", EncodingForm::Utf32, ByteOrder::Little},
    Encoding{"UTF8", EncodingForm::Utf8},
    Encoding{"LATIN1", EncodingForm::Latin1},
    Encoding{"LATIN-1", EncodingForm::Latin1},
    Encoding{"ASCII", EncodingForm::Ascii},
    Encoding{"US-ASCII", EncodingForm::Ascii},
    Encoding{"ANSI_X3.4-1968", EncodingForm::Ascii},
};

constexpr char32_t first_high_surrogate = 0xd800;
constexpr char32_t first_low_surrogate = 0xdc00;
constexpr char32_t beyond_basic_plane = 0x10000;

char32_t load_unit(Bytes bytes, ByteOrder order) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    unit = unit << 8 | bytes[order == ByteOrder::Little ? bytes.size() - 1 - i : i];
  return unit;
}

void store_unit(Encoded& encoded, char32_t unit, std::size_t width, ByteOrder order) {
  for (std::size_t i = 0; i < width; ++i) {
    const std::size_t place = order == ByteOrder::Little ? i : width - 1 - i;
    encoded.storage[encoded.length++] = static_cast<std::uint8_t>(unit >> (8 * place));
  }
}

Decoded decode_utf8(Bytes bytes) {
  ucs4_t c = 0;
  const int length = u8_mbtoucr(&c, bytes.data(), bytes.size());
  if (length > 0) return {Status::Valid, c, static_cast<std::size_t>(length)};
  if (length == -2) return {Status::Incomplete, 0, bytes.size()};
  // One error covers as much as could have begun a character.
  std::size_t covered = 1;
  while (covered < bytes.size() && u8_mbtoucr(&c, bytes.data(), covered + 1) == -2) ++covered;
  return {Status::Invalid, 0, covered};
}

Decoded decode_utf16(Bytes bytes, ByteOrder order) {
  if (bytes.size() < 2) return {Status::Incomplete, 0, bytes.size()};
  const char32_t high = load_unit(bytes.first(2), order);
  if (is_scalar_value(high)) return {Status::Valid, high, 2};
  if (high >= first_low_surrogate) return {Status::Invalid, 0, 2};
  if (bytes.size() < 4) return {Status::Incomplete, 0, bytes.size()};
  const char32_t low = load_unit(bytes.subspan(2, 2), order);
  if (low < first_low_surrogate || is_scalar_value(low)) return {Status::Invalid, 0, 2};
  return {Status::Valid,
          beyond_basic_plane + ((high - first_high_surrogate) << 10) + (low - first_low_surrogate),
          4};
}

Decoded decode_utf32(Bytes bytes, ByteOrder order) {
  if (bytes.size() < 4) return {Status::Incomplete, 0, bytes.size()};
  const char32_t c = load_unit(bytes.first(4), order);
  return {is_scalar_value(c) ? Status::Valid : Status::Invalid, c, 4};
}

struct Converted {
  std::size_t taken;
  std::size_t made;
  int error;
};

// Ports share a converter, so each conversion begins and ends in its initial state.
Converted convert(iconv_t converter, Bytes source, std::span<std::uint8_t> target) {
  auto* from = const_cast<char*>(text_of(source).data());
  auto* to = reinterpret_cast<char*>(target.data());
  std::size_t unread = source.size();
  std::size_t room = target.size();
  iconv(converter, nullptr, nullptr, nullptr, nullptr);
  const int error = iconv(converter, &from, &unread, &to, &room) == SIZE_MAX ? errno : 0;
  iconv(converter, nullptr, nullptr, &to, &room);
  return {source.size() - unread, target.size() - room, error};
}

constexpr std::size_t unit_width = 4;
using Units = std::array<std::uint8_t, 8 * unit_width>; // of all that one sequence stands for

Decoded decode_foreign(Bytes bytes, iconv_t decoder) {
  constexpr std::size_t longest_sequence = 8;
  Units units{};
  for (std::size_t length = 1; length <= longest_sequence; ++length) {
    if (length > bytes.size()) return {Status::Incomplete, 0, bytes.size()};
    const Converted result = convert(decoder, bytes.first(length), units);
    if (result.made > 0 && result.taken > 0)
      return {Status::Valid, load_unit(Bytes(units).first(unit_width), ByteOrder::Big),
              result.taken, result.made > unit_width};
    if (result.error == EILSEQ) break;
  }
  return {Status::Invalid, 0, 1};
}

Encoded encode_foreign(char32_t c, iconv_t encoder) {
  Encoded unit{};
  store_unit(unit, c, 4, ByteOrder::Big);
  Encoded encoded{};
  const Converted result = convert(encoder, unit.bytes(), encoded.storage);
  encoded.length = result.error == 0 ? result.made : 0;
  return encoded;
}

const Encoding* open_foreign(const std::string& name) {
  struct Foreign {
    std::string name;
    Encoding encoding;
  };
  static std::forward_list<Foreign> opened;
  for (const Foreign& known : opened)
    if (known.name == name) return &known.encoding;
  const auto is_open = [](iconv_t converter) {
    return reinterpret_cast<std::intptr_t>(converter) != -1;
  };
  // To iconv, an empty name means the locale's encoding.
  if (name.empty() || name.find('\0') != std::string::npos) return nullptr;
  iconv_t decoder = iconv_open("UTF-32BE", name.c_str());
  if (!is_open(decoder)) return nullptr;
  iconv_t encoder = iconv_open(name.c_str(), "UTF-32BE");
  if (!is_open(encoder)) {
    iconv_close(decoder);
    return nullptr;
  }
  Foreign& added = opened.emplace_front(Foreign{name, utf8_encoding});
  added.encoding = {added.name, EncodingForm::Foreign, ByteOrder::Big, decoder, encoder};
  return &added.encoding;
}

// Null until a program names them.
Fluid* encoding_fluid = nullptr;
Fluid* conversion_fluid = nullptr;

Fluid* made_once(Fluid*& fluid, Value initial) {
  if (fluid == nullptr) fluid = make<Fluid>(initial);
  return fluid;
}

Symbol* name_of(Conversion conversion) {
  if (conversion == Conversion::Error) return "error"_symbol;
  return conversion == Conversion::Escape ? "escape"_symbol : "substitute"_symbol;
}

Fluid* default_conversion_fluid() { return made_once(conversion_fluid, "substitute"_symbol); }

constexpr std::array table{
    definition("%default-port-encoding",
               [] { return made_once(encoding_fluid, make_string(utf8_encoding.name)); }),
    definition("%default-port-conversion-strategy", [] { return default_conversion_fluid(); }),
    primitive("port-encoding", Effect::UsesPort,
              "(port) Return the name of the encoding of PORT's text.",
              [](OpenPort port) { return port->encoding()->name; }),
    primitive("set-port-encoding!", Effect::UsesPort,
              "(port encoding) Encode PORT's text in ENCODING, a name or #f for Latin-1.",
              [](OpenPort port, Value encoding) {
                port->set_encoding(encoding.is_false()
                                       ? &latin1_encoding
                                       : find_encoding(expect<std::string>(encoding, 2)));
              }),
    primitive(
        "port-conversion-strategy", Effect::UsesPort,
        "(port) Return what PORT, or for #f a new port, does with text that it cannot convert.",
        [](Value port) {
          return name_of(port.is_false() ? default_conversion()
                                         : expect<OpenPort>(port, 1)->conversion);
        }),
    primitive("set-port-conversion-strategy!", Effect::UsesPort,
              "(port strategy) Give PORT, or for #f each new port, the STRATEGY error, substitute "
              "or escape.",
              [](Value port, Conversion strategy) {
                if (port.is_false()) {
                  watch_core_fluid("%default-port-conversion-strategy"_symbol);
                  write_fluid(default_conversion_fluid(), name_of(strategy));
                } else {
                  expect<OpenPort>(port, 1)->conversion = strategy;
                }
              }),
};
LODE_PRIMITIVES(table);

} // namespace

char32_t Encoding::highest_sure_character() const {
  if (form == EncodingForm::Latin1) return 0xff;
  return form == EncodingForm::Ascii || form == EncodingForm::Foreign ? 0x7f : 0x10ffff;
}

const Encoding* Encoding::in_order(ByteOrder settled) const {
  for (const Encoding& candidate : built_in)
    if (candidate.form == form && candidate.order == settled) return &candidate;
  return this;
}

Decoded Encoding::decode(Bytes bytes) const {
  switch (form) {
  case EncodingForm::Utf8: return decode_utf8(bytes);
  case EncodingForm::Latin1: return {Status::Valid, bytes[0], 1};
  case EncodingForm::Ascii: return {bytes[0] < 0x80 ? Status::Valid : Status::Invalid, bytes[0], 1};
  case EncodingForm::Utf16: return decode_utf16(bytes, order);
  case EncodingForm::Utf32: return decode_utf32(bytes, order);
  case EncodingForm::Foreign: break;
  }
  return decode_foreign(bytes, decoder);
}

Value Encoding::later_characters(Bytes sequence) const {
  Units units{};
  const std::size_t made = convert(decoder, sequence, units).made;
  ListBuilder characters;
  for (std::size_t at = unit_width; at < made; at += unit_width)
    characters.add(
        Value::character(load_unit(Bytes(units).subspan(at, unit_width), ByteOrder::Big)));
  return characters.finish();
}

Encoded Encoding::encode(char32_t c) const {
  Encoded encoded{};
  switch (form) {
  case EncodingForm::Utf8:
    encoded.length = static_cast<std::size_t>(std::max(0, u8_uctomb(encoded.storage.data(), c, 4)));
    break;
  case EncodingForm::Latin1:
  case EncodingForm::Ascii:
    if (c <= highest_sure_character()) store_unit(encoded, c, 1, order);
    break;
  case EncodingForm::Utf16:
    if (c >= beyond_basic_plane) {
      store_unit(encoded, first_high_surrogate + ((c - beyond_basic_plane) >> 10), 2, order);
      c = first_low_surrogate + (c & 0x3ff);
    }
    store_unit(encoded, c, 2, order);
    break;
  case EncodingForm::Utf32: store_unit(encoded, c, 4, order); break;
  case EncodingForm::Foreign: return encode_foreign(c, encoder);
  }
  return encoded;
}

const Encoding* find_encoding(std::string_view name) {
  std::string capitals(name);
  for (char& letter : capitals)
    if (letter >= 'a' && letter <= 'z') letter -= 'a' - 'A';
  for (const Encoding& candidate : built_in)
    if (candidate.name == capitals) return &candidate;
  if (const Encoding* foreign = open_foreign(capitals)) return foreign;
  misc_error("invalid or unknown character encoding ~s", list(make_string(capitals)));
}

const Encoding* default_encoding() {
  if (watcher != nullptr) watch_core_fluid("%default-port-encoding"_symbol);
  if (encoding_fluid == nullptr) return &utf8_encoding;
  const auto* name = encoding_fluid->value.try_as<String>();
  return name != nullptr ? find_encoding(to_utf8(name)) : &latin1_encoding;
}

Conversion default_conversion() {
  if (watcher != nullptr) watch_core_fluid("%default-port-conversion-strategy"_symbol);
  if (conversion_fluid == nullptr) return Conversion::Substitute;
  for (const Conversion conversion : {Conversion::Error, Conversion::Escape})
    if (conversion_fluid->value == name_of(conversion)) return conversion;
  return Conversion::Substitute;
}

Conversion Argument<Conversion>::from(Value value, std::size_t /*position*/) {
  for (const Conversion choice : {Conversion::Error, Conversion::Substitute, Conversion::Escape})
    if (value == name_of(choice)) return choice;
  misc_error("unknown conversion strategy ~s", list(value));
}

} // namespace lode
