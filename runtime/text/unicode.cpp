#include "runtime/text/unicode.h"

#include <unicase.h>
#include <unictype.h>
#include <unistr.h>

namespace lode {
namespace {

bool has_category(char32_t c, std::uint32_t mask) {
  return uc_is_general_category_withtable(c, mask);
}

bool between(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }

bool is_whitespace(char32_t c) {
  return c < 0x80 ? c == ' ' || between(c, '\t', '\r') : has_category(c, UC_CATEGORY_MASK_Z);
}

bool is_letter(char32_t c) {
  return c < 0x80 ? between(c | 0x20, 'a', 'z') : has_category(c, UC_CATEGORY_MASK_L);
}

bool is_digit(char32_t c) {
  return c < 0x80 ? between(c, '0', '9') : has_category(c, UC_CATEGORY_MASK_Nd);
}

bool is_graphic(char32_t c) {
  return has_category(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_N |
                             UC_CATEGORY_MASK_P | UC_CATEGORY_MASK_S);
}

} // namespace

bool is_in_class(char32_t c, CharacterClass kind) {
  switch (kind) {
  case CharacterClass::LowerCase:
    return c < 0x80 ? between(c, 'a', 'z') : has_category(c, UC_CATEGORY_MASK_Ll);
  case CharacterClass::UpperCase:
    return c < 0x80 ? between(c, 'A', 'Z') : has_category(c, UC_CATEGORY_MASK_Lu);
  case CharacterClass::TitleCase: return has_category(c, UC_CATEGORY_MASK_Lt);
  case CharacterClass::Letter: return is_letter(c);
  case CharacterClass::Digit: return is_digit(c);
  case CharacterClass::LetterOrDigit: return is_letter(c) || is_digit(c);
  case CharacterClass::Graphic: return is_graphic(c);
  case CharacterClass::Printing: return is_graphic(c) || is_whitespace(c);
  case CharacterClass::Whitespace: return is_whitespace(c);
  case CharacterClass::Control: return c < ' ' || between(c, 0x7f, 0x9f);
  case CharacterClass::Punctuation: return has_category(c, UC_CATEGORY_MASK_P);
  case CharacterClass::Symbol: return has_category(c, UC_CATEGORY_MASK_S);
  case CharacterClass::HexDigit: return between(c, '0', '9') || between(c | 0x20, 'a', 'f');
  case CharacterClass::Blank: return c == '\t' || has_category(c, UC_CATEGORY_MASK_Zs);
  case CharacterClass::Ascii: return c < 0x80;
  case CharacterClass::Designated:
    return !has_category(c, UC_CATEGORY_MASK_Cn | UC_CATEGORY_MASK_Cs);
  }
  return false;
}

std::string_view general_category(char32_t c) {
  return uc_general_category_name(uc_general_category(c));
}

char32_t upcase_beyond_ascii(char32_t c) { return uc_toupper(c); }
char32_t downcase_beyond_ascii(char32_t c) { return uc_tolower(c); }
char32_t titlecase(char32_t c) { return uc_totitle(c); }

char32_t take_character(std::string_view& utf8) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(utf8.data());
  ucs4_t c = bytes[0];
  utf8.remove_prefix(c < 0x80 ? 1 : static_cast<std::size_t>(u8_mbtouc(&c, bytes, utf8.size())));
  return c;
}

} // namespace lode
