// Text encodings, one character at a time. Unicode's own and Latin-1 are built in, and the rest
// go through iconv.
#pragma once

#include "runtime/ports/port.h"

#include <iconv.h>

namespace lode {

enum class EncodingForm : std::uint8_t { Utf8, Latin1, Ascii, Utf16, Utf32, Foreign };
// Marked: a byte-order mark decides, and big-endian stands in for a missing one.
enum class ByteOrder : std::uint8_t { Big, Little, Marked };

inline constexpr char32_t replacement_character = 0xfffd;

struct Decoded {
  enum class Status : std::uint8_t { Valid, Invalid, Incomplete };
  Status status;
  char32_t character;
  std::size_t length;
  // In a few encodings, such as EUC-JISX0213, one sequence of bytes stands for several characters.
  bool has_more_characters = false;
};

struct Encoded {
  std::array<std::uint8_t, 16> storage;
  std::size_t length; // 0 when the encoding lacks the character
  Bytes bytes() const { return {storage.data(), length}; }
};

// Encodings last as long as the process.
struct Encoding {
  std::string_view name; // in capitals
  EncodingForm form;
  ByteOrder order = ByteOrder::Big;
  iconv_t decoder = nullptr;
  iconv_t encoder = nullptr;

  bool extends_ascii() const { return form <= EncodingForm::Ascii; }
  // Every character up to this one can be encoded.
  char32_t highest_sure_character() const;
  const Encoding* in_order(ByteOrder settled) const;

  Decoded decode(Bytes bytes) const;            // which are not empty
  Value later_characters(Bytes sequence) const; // a list of all but the first
  Encoded encode(char32_t c) const;
};

inline constexpr Encoding utf8_encoding{"UTF-8", EncodingForm::Utf8};
inline constexpr Encoding latin1_encoding{"ISO-8859-1", EncodingForm::Latin1};

// Raises an error for an unknown name.
const Encoding* find_encoding(std::string_view name);

// What %default-port-encoding and %default-port-conversion-strategy say.
const Encoding* default_encoding();
Conversion default_conversion();

[[noreturn]] void encoding_error(Port* port, char32_t c);

template <> struct Argument<Conversion> {
  static Conversion from(Value value, std::size_t position);
};

} // namespace lode
