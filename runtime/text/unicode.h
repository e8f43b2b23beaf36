// Properties of single characters. ASCII is answered in line, and the rest by libunistring.
#pragma once

#include <cstdint>
#include <string_view>

namespace lode {

constexpr bool is_scalar_value(std::int64_t code) {
  return code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
}

// The classes behind SRFI 14's standard sets and the character predicates.
enum class CharacterClass : std::uint8_t {
  LowerCase,
  UpperCase,
  TitleCase,
  Letter,
  Digit,
  LetterOrDigit,
  Graphic,
  Printing,
  Whitespace,
  Control,
  Punctuation,
  Symbol,
  HexDigit,
  Blank,
  Ascii,
  Designated,
};

bool is_in_class(char32_t c, CharacterClass kind);

// Two letters, such as "Lu".
std::string_view general_category(char32_t c);

char32_t upcase_beyond_ascii(char32_t c);
char32_t downcase_beyond_ascii(char32_t c);
char32_t titlecase(char32_t c);

inline char32_t upcase(char32_t c) {
  if (c >= 0x80) return upcase_beyond_ascii(c);
  return c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c;
}

inline char32_t downcase(char32_t c) {
  if (c >= 0x80) return downcase_beyond_ascii(c);
  return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

// What the comparisons that ignore case compare.
inline char32_t foldcase(char32_t c) { return downcase(c < 0x80 ? c : upcase(c)); }

// Removes the first character from UTF-8 text that is not empty. A bad byte gives U+FFFD.
char32_t take_character(std::string_view& utf8);

} // namespace lode
