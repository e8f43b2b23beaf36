// The primitives on single characters.
#include "runtime/primitives/primitive.h"
#include "runtime/text/unicode.h"
#include "runtime/values/symbol.h"

#include <unictype.h>

#include <functional>

namespace lode {
namespace {

// Guile orders characters by their upper case, but strings by their lower case.
template <class Holds, bool ignores_case = false> struct Ordered {
  static char32_t key(Rest characters, std::size_t index) {
    const auto c = expect<char32_t>(characters[index], index + 1);
    return ignores_case ? upcase(c) : c;
  }
  bool operator()(Rest characters) const {
    for (std::size_t i = 1; i < characters.size(); ++i) {
      const char32_t before = key(characters, i - 1);
      if (!Holds{}(before, key(characters, i))) return false;
    }
    return true;
  }
};

template <CharacterClass kind> struct IsIn {
  bool operator()(char32_t c) const { return is_in_class(c, kind); }
};

char32_t character_with_code(Value code) {
  if (!code.is_fixnum()) bad_integer_argument(code, 0);
  if (!is_scalar_value(code.as_fixnum())) out_of_range(0, code);
  return static_cast<char32_t>(code.as_fixnum());
}

constexpr std::array table{
    primitive("char?", Effect::None, "(object) Return #t if OBJECT is a character.",
              [](Value object) { return object.is_character(); }),
    primitive("char->integer", Effect::None, "(char) Return the Unicode code point of CHAR.",
              [](char32_t c) { return std::uint32_t{c}; }),
    primitive("integer->char", Effect::None,
              "(code) Return the character whose Unicode code point is CODE.",
              [](Value code) { return character_with_code(code); }),

    primitive("char=?", Effect::None, "(chars) Return #t if the CHARS are the same.",
              Ordered<std::equal_to<>>{}),
    primitive("char<?", Effect::None, "(chars) Return #t if the CHARS increase.",
              Ordered<std::less<>>{}),
    primitive("char>?", Effect::None, "(chars) Return #t if the CHARS decrease.",
              Ordered<std::greater<>>{}),
    primitive("char<=?", Effect::None, "(chars) Return #t if the CHARS never decrease.",
              Ordered<std::less_equal<>>{}),
    primitive("char>=?", Effect::None, "(chars) Return #t if the CHARS never increase.",
              Ordered<std::greater_equal<>>{}),
    primitive("char-ci=?", Effect::None, "(chars) Like `char=?', ignoring case.",
              Ordered<std::equal_to<>, true>{}),
    primitive("char-ci<?", Effect::None, "(chars) Like `char<?', ignoring case.",
              Ordered<std::less<>, true>{}),
    primitive("char-ci>?", Effect::None, "(chars) Like `char>?', ignoring case.",
              Ordered<std::greater<>, true>{}),
    primitive("char-ci<=?", Effect::None, "(chars) Like `char<=?', ignoring case.",
              Ordered<std::less_equal<>, true>{}),
    primitive("char-ci>=?", Effect::None, "(chars) Like `char>=?', ignoring case.",
              Ordered<std::greater_equal<>, true>{}),

    primitive("char-alphabetic?", Effect::None, "(char) Return #t if CHAR is a letter.",
              IsIn<CharacterClass::Letter>{}),
    primitive("char-numeric?", Effect::None, "(char) Return #t if CHAR is a decimal digit.",
              IsIn<CharacterClass::Digit>{}),
    primitive("char-whitespace?", Effect::None, "(char) Return #t if CHAR is white space.",
              IsIn<CharacterClass::Whitespace>{}),
    primitive("char-upper-case?", Effect::None, "(char) Return #t if CHAR is an upper-case letter.",
              IsIn<CharacterClass::UpperCase>{}),
    primitive("char-lower-case?", Effect::None, "(char) Return #t if CHAR is a lower-case letter.",
              IsIn<CharacterClass::LowerCase>{}),
    primitive("char-is-both?", Effect::None,
              "(char) Return #t if CHAR is an upper-case or a lower-case letter.",
              [](char32_t c) {
                return is_in_class(c, CharacterClass::UpperCase) ||
                       is_in_class(c, CharacterClass::LowerCase);
              }),
    primitive("char-general-category", Effect::None,
              "(char) Return the Unicode category of CHAR as a symbol, such as Lu.",
              [](char32_t c) { return intern(general_category(c)); }),

    primitive("char-upcase", Effect::None, "(char) Return CHAR in upper case.",
              [](char32_t c) { return upcase(c); }),
    primitive("char-downcase", Effect::None, "(char) Return CHAR in lower case.",
              [](char32_t c) { return downcase(c); }),
    primitive("char-titlecase", Effect::None, "(char) Return CHAR in title case.",
              [](char32_t c) { return titlecase(c); }),

    // Neither Turkish i has a simple folding, though each has a case mapping.
    internal("%char-foldcase", Effect::None,
             "(char) Return CHAR under Unicode's simple case folding.",
             [](char32_t c) { return c == 0x130 || c == 0x131 ? c : foldcase(c); }),
    internal("%digit-value", Effect::None,
             "(char) Return the value of CHAR as a decimal digit, or #f.",
             [](char32_t c) {
               const int value = uc_decimal_value(c);
               return value < 0 ? False : Value::fixnum(value);
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
