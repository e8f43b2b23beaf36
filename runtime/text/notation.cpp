#include "runtime/text/notation.h"

#include "runtime/numbers/number_text.h"
#include "runtime/text/unicode.h"
#include "runtime/values/string.h"

#include <unictype.h>

#include <algorithm>
#include <charconv>

namespace lode {
namespace {

// The names that are written, by code.
constexpr std::array<std::string_view, 33> control_names{
    "nul",  "soh",  "stx",    "etx", "eot", "enq", "ack", "alarm", "backspace", "tab", "newline",
    "vtab", "page", "return", "so",  "si",  "dle", "dc1", "dc2",   "dc3",       "dc4", "nak",
    "syn",  "etb",  "can",    "em",  "sub", "esc", "fs",  "gs",    "rs",        "us",  "space"};

struct OtherName {
  std::string_view name;
  char32_t character;
};

constexpr std::array<OtherName, 15> other_names{{{"delete", 0x7f},
                                                 {"del", 0x7f},
                                                 {"null", 0},
                                                 {"escape", 0x1b},
                                                 {"linefeed", '\n'},
                                                 {"bel", '\a'},
                                                 {"bs", '\b'},
                                                 {"ht", '\t'},
                                                 {"lf", '\n'},
                                                 {"nl", '\n'},
                                                 {"vt", '\v'},
                                                 {"ff", '\f'},
                                                 {"np", '\f'},
                                                 {"cr", '\r'},
                                                 {"sp", ' '}}};

void append_digits(std::string& text, char32_t c, int radix, std::size_t width = 0) {
  std::array<char, 12> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), std::uint32_t{c}, radix).ptr;
  const std::string_view written(digits.data(), end);
  if (written.size() < width) text.append(width - written.size(), '0');
  text += written;
}

void append_terminated_escape(std::string& text, char32_t c) {
  text += "\\x";
  append_digits(text, c, 16);
  text += ';';
}

bool is_visible(char32_t c) {
  if (c < 0x80) return c > ' ' && c < 0x7f;
  return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M |
                                                 UC_CATEGORY_MASK_N | UC_CATEGORY_MASK_P |
                                                 UC_CATEGORY_MASK_S);
}

char escape_letter(char32_t c) { return c >= '\a' && c <= '\r' ? "abtnvfr"[c - '\a'] : '\0'; }

// The categories of R6RS identifiers, with the ASCII punctuation that Guile allows.
constexpr std::uint32_t symbol_start =
    UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_Mn | UC_CATEGORY_MASK_Nl | UC_CATEGORY_MASK_No |
    UC_CATEGORY_MASK_Pd | UC_CATEGORY_MASK_Pc | UC_CATEGORY_MASK_Po | UC_CATEGORY_MASK_S |
    UC_CATEGORY_MASK_Co;
constexpr std::uint32_t symbol_rest = symbol_start | UC_CATEGORY_MASK_Nd | UC_CATEGORY_MASK_M;

bool may_stand_bare(char32_t c, bool is_first) {
  if (c >= 0x80) return uc_is_general_category_withtable(c, is_first ? symbol_start : symbol_rest);
  switch (c) {
  case '(':
  case ')':
  case '[':
  case ']':
  case '{':
  case '}':
  case '"':
  case ';':
  case '#': return false;
  case '\'':
  case '`':
  case ',': return !is_first;
  case '|': return !read_options.r7rs_symbols;
  default: return is_visible(c) && !(is_first && c >= '0' && c <= '9');
  }
}

bool looks_like_keyword(std::string_view name) {
  return read_options.keywords != KeywordStyle::HashOnly &&
         (name.front() == ':' || name.back() == ':');
}

} // namespace

std::optional<char32_t> character_named(std::string_view name) {
  const auto matches = [name](std::string_view known) {
    return std::equal(name.begin(), name.end(), known.begin(), known.end(), [](char a, char b) {
      return downcase(static_cast<std::uint8_t>(a)) == static_cast<char32_t>(b);
    });
  };
  for (char32_t c = 0; c < control_names.size(); ++c)
    if (matches(control_names[c])) return c;
  for (const OtherName& other : other_names)
    if (matches(other.name)) return other.character;
  return std::nullopt;
}

void append_written_character(std::string& text, char32_t c, char32_t highest) {
  constexpr char32_t dotted_circle = 0x25cc; // gives a combining mark something to sit on
  text += "#\\";
  if (c < control_names.size()) {
    text += control_names[c];
  } else if (c == 0x7f) {
    text += "delete";
  } else if (c <= highest && is_visible(c)) {
    if (c >= 0x300 && dotted_circle <= highest && uc_combining_class(c) != UC_CCC_NR)
      append_utf8(text, dotted_circle);
    append_utf8(text, c);
  } else if (read_options.r6rs_hex_escapes) {
    text += 'x';
    append_digits(text, c, 16);
  } else {
    append_digits(text, c, 8);
  }
}

void append_hex_escape(std::string& text, char32_t c) {
  if (read_options.r6rs_hex_escapes) {
    append_terminated_escape(text, c);
    return;
  }
  text += c <= 0xff ? "\\x" : c <= 0xffff ? "\\u" : "\\U";
  append_digits(text, c, 16, c <= 0xff ? 2 : c <= 0xffff ? 4 : 6);
}

void append_written_string(std::string& text, const String* string, bool escape_newlines,
                           char32_t highest) {
  text += '"';
  for (std::size_t i = 0; i < string->length(); ++i) {
    const char32_t c = string->at(i);
    if (c == '"' || c == '\\') text += '\\';
    if (c == ' ' || (c == '\n' && !escape_newlines) || (c <= highest && is_visible(c))) {
      append_utf8(text, c);
    } else if (const char letter = escape_letter(c); letter != '\0') {
      text += {'\\', letter};
    } else {
      append_hex_escape(text, c);
    }
  }
  text += '"';
}

bool symbol_needs_quoting(std::string_view name) {
  if (name.empty() || name == "." || looks_like_keyword(name)) return true;
  for (std::string_view rest = name; !rest.empty();) {
    const bool is_first = rest.size() == name.size();
    if (!may_stand_bare(take_character(rest), is_first)) return true;
  }
  if (name.size() == 1 || (name[0] != '+' && name[0] != '-' && name[0] != '.')) return false;
  // A digit next is reason enough, and parse_number may refuse an exponent that is out of range.
  const std::size_t digit = name.find_first_not_of("+-.");
  const bool has_exponent = name.find_first_of("eEsSfFdDlL") != std::string_view::npos;
  if (has_exponent && digit <= 2 && name[digit] >= '0' && name[digit] <= '9' &&
      name.back() >= '0' && name.back() <= '9')
    return true;
  return parse_number(name).has_value();
}

void append_quoted_symbol(std::string& text, std::string_view name, SymbolQuotes quotes) {
  const bool bars = quotes == SymbolQuotes::Bars;
  text += bars ? "|" : "#{";
  while (!name.empty()) {
    const char32_t c = take_character(name);
    const bool plain = bars
                           ? c == ' ' || is_visible(c)
                           : uc_is_general_category_withtable(c, symbol_rest | UC_CATEGORY_MASK_Zs);
    if (bars && c == '|') {
      text += "\\|";
    } else if (plain && c != '\\') {
      append_utf8(text, c);
    } else if (bars && escape_letter(c) != '\0' && c != '\v' && c != '\f') {
      text += {'\\', escape_letter(c)};
    } else {
      append_terminated_escape(text, c);
    }
  }
  text += bars ? "|" : "}#";
}

void append_written_symbol(std::string& text, std::string_view name, SymbolQuotes quotes) {
  const bool needs_escape =
      quotes == SymbolQuotes::Bars && name.find_first_of("|\\") != std::string_view::npos;
  if (needs_escape || symbol_needs_quoting(name)) {
    append_quoted_symbol(text, name, quotes);
  } else {
    text += name;
  }
}

} // namespace lode
