#include "reader/atoms.h"

#include "runtime/numbers/number_text.h"
#include "runtime/text/unicode.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <charconv>

namespace lode {
namespace {

constexpr std::string_view dotted_circle = "\u25cc";

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

// Spares most symbols the number parser.
bool may_be_number(std::string_view token) {
  if (is_digit(token[0])) return true;
  if (token.size() < 2 || (token[0] != '+' && token[0] != '-' && token[0] != '.')) return false;
  const char letter = static_cast<char>(token[1] | 0x20);
  return is_digit(token[1]) ||
         (token[0] != '.' && (token[1] == '.' || letter == 'i' || letter == 'n'));
}

std::optional<std::int64_t> whole_number(std::string_view digits, int radix) {
  std::int64_t number = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number, radix);
  return stop == end && error == std::errc() ? std::optional(number) : std::nullopt;
}

Symbol* symbol_from_token(std::string_view token, const ReadOptions& options) {
  if (!options.case_insensitive) return intern(token);
  std::string folded;
  while (!token.empty()) append_utf8(folded, downcase(take_character(token)));
  return intern(folded);
}

char32_t checked_character(std::int64_t code, const Scanner& scanner, Place place) {
  if (!is_scalar_value(code))
    scanner.fail(place, "no character has the code #x~A",
                 list(make_string(number_to_string(Value::fixnum(code), 16))));
  return static_cast<char32_t>(code);
}

// Reads what lies between quotes, with its escapes.
class QuotedText {
public:
  QuotedText(Scanner& scanner, Place start, const char* unclosed)
      : scanner_(scanner), start_(start), unclosed_(unclosed) {}

  std::string until(char32_t closing, std::string_view beginning, const ReadOptions& options) {
    std::string text(beginning);
    for (char32_t c = next(); c != closing; c = next()) {
      if (c == '\\') {
        append_escape(text, options, options.r6rs_hex_escapes || closing == '|');
      } else {
        append_utf8(text, c);
      }
      text += scanner_.plain_text();
    }
    return text;
  }

  std::string until_brace() {
    std::string text;
    for (char32_t c = next(); c != '}' || !scanner_.accept('#'); c = next()) {
      if (c == '\\') c = scanner_.accept('x') ? terminated_code() : next();
      append_utf8(text, c);
    }
    return text;
  }

private:
  char32_t next() {
    place_ = scanner_.place();
    const char32_t c = scanner_.next();
    if (c == end_of_input) scanner_.fail_in_string(start_, unclosed_);
    return c;
  }

  [[noreturn]] void bad_escape(char32_t c) const {
    scanner_.fail(place_, "invalid character in escape sequence: ~S", list(Value::character(c)));
  }

  std::int64_t hex_digit() {
    const char32_t c = next();
    if (!is_in_class(c, CharacterClass::HexDigit)) bad_escape(c);
    return c <= '9' ? c - '0' : downcase(c) - 'a' + 10;
  }

  char32_t code_of_width(int digits) {
    std::int64_t code = 0;
    for (; digits > 0; --digits) code = code * 16 + hex_digit();
    return checked_character(code, scanner_, place_);
  }

  char32_t terminated_code() {
    std::int64_t code = hex_digit();
    while (code <= highest_character && !scanner_.accept(';')) code = code * 16 + hex_digit();
    return checked_character(code, scanner_, place_);
  }

  void skip_indentation() {
    while (scanner_.peek() < invalid_byte && is_in_class(scanner_.peek(), CharacterClass::Blank))
      scanner_.next();
  }

  // Guile has no blanks between the backslash and the line end, so that form can follow R7RS.
  void continue_line(char32_t first, const ReadOptions& options) {
    const bool is_padded = first == ' ' || first == '\t';
    if (is_padded) skip_indentation();
    if (first == '\r' || (is_padded && scanner_.accept('\r'))) {
      scanner_.accept('\n');
    } else if (is_padded && !scanner_.accept('\n')) {
      bad_escape(first);
    }
    if (is_padded || options.hungry_eol_escapes) skip_indentation();
  }

  void append_escape(std::string& text, const ReadOptions& options, bool hex_is_terminated) {
    switch (const char32_t c = next()) {
    case '"':
    case '\\':
    case '|':
    case '(': text += static_cast<char>(c); break;
    case '0': text += '\0'; break;
    case 'a': text += '\a'; break;
    case 'b': text += '\b'; break;
    case 'f': text += '\f'; break;
    case 'n': text += '\n'; break;
    case 'r': text += '\r'; break;
    case 't': text += '\t'; break;
    case 'v': text += '\v'; break;
    case 'x': append_utf8(text, hex_is_terminated ? terminated_code() : code_of_width(2)); break;
    case 'u': append_utf8(text, code_of_width(4)); break;
    case 'U': append_utf8(text, code_of_width(6)); break;
    case ' ':
    case '\t':
    case '\r':
    case '\n': continue_line(c, options); break;
    default: bad_escape(c);
    }
  }

  Scanner& scanner_;
  Place start_;
  const char* unclosed_;
  Place place_{}; // of the latest character
};

constexpr const char* unclosed_symbol =
    "unexpected end of input while reading symbol: it opens here";

} // namespace

std::optional<Value> number_from_token(std::string_view text, const Scanner& scanner, Place start) {
  const std::optional<std::int64_t> small = whole_number(text, 10);
  if (small && Value::fits_fixnum(*small)) return Value::fixnum(*small);
  try {
    return parse_number(text);
  } catch (const SchemeError&) {
    scanner.fail(start, "number out of range: ~A", list(make_string(text)));
  }
}

Value atom_from_token(std::string_view token, const ReadOptions& options, const Scanner& scanner,
                      Place start) {
  if (may_be_number(token)) {
    if (const std::optional<Value> number = number_from_token(token, scanner, start))
      return *number;
  } else if (options.keywords == KeywordStyle::Postfix && token.size() > 1 && token.back() == ':') {
    return intern_keyword(symbol_from_token(token.substr(0, token.size() - 1), options));
  }
  return symbol_from_token(token, options);
}

String* read_string(Scanner& scanner, const ReadOptions& options, Place start) {
  const std::string_view beginning = scanner.plain_text();
  if (scanner.accept('"')) return make_string(beginning);
  QuotedText text(scanner, start, "unexpected end of input while reading string: it opens here");
  return make_string(text.until('"', beginning, options));
}

Symbol* read_symbol_in_bars(Scanner& scanner, const ReadOptions& options, Place start) {
  return intern(QuotedText(scanner, start, unclosed_symbol).until('|', "", options));
}

Symbol* read_symbol_in_braces(Scanner& scanner, Place start) {
  return intern(QuotedText(scanner, start, unclosed_symbol).until_brace());
}

char32_t read_character(Scanner& scanner, const ReadOptions& options, Place start) {
  const char32_t first = scanner.next();
  if (first == end_of_input) scanner.fail(start, "unexpected end of input after #\\");
  if (Scanner::is_delimiter(first, options)) return first;
  std::string_view rest = scanner.token(options);
  if (rest.empty() || rest == dotted_circle) return first;

  std::string name;
  append_utf8(name, first);
  name += rest;
  std::optional<std::int64_t> code;
  if (first == 'x' || first == 'X') code = whole_number(rest, 16);
  if (first >= '0' && first <= '7') code = whole_number(name, 8);
  if (code && Value::fits_fixnum(*code)) return checked_character(*code, scanner, start);
  if (const std::optional<char32_t> named = character_named(name)) return *named;
  if (name.starts_with(dotted_circle)) {
    const char32_t mark = take_character(rest);
    if (rest.empty()) return mark;
  }
  scanner.fail(start, "unknown character name ~a", list(make_string(name)));
}

} // namespace lode
