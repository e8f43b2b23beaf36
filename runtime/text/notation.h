// How characters, strings and symbols are spelled: what the reader and the printer must agree on.
// All text here is UTF-8.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lode {

struct String;

enum class KeywordStyle : std::uint8_t { HashOnly, Prefix, Postfix };

struct ReadOptions {
  bool positions = false; // whether `read` fills the table of source properties
  bool case_insensitive = false;
  bool r6rs_hex_escapes = false;
  bool square_brackets = true;
  bool hungry_eol_escapes = false;
  bool r7rs_symbols = false;
  bool curly_infix = false;
  KeywordStyle keywords = KeywordStyle::HashOnly;

  bool operator==(const ReadOptions&) const = default;
};

// As read-enable, read-disable and read-set! left them.
inline constinit ReadOptions read_options;

// The character that #\NAME stands for, in any letter case.
std::optional<char32_t> character_named(std::string_view name);

// Characters above `highest` are escaped, for a port whose encoding lacks them.
inline constexpr char32_t highest_character = 0x10ffff;

// #\a, #\space, #\240.
void append_written_character(std::string& text, char32_t c, char32_t highest = highest_character);

// The escape for a character in a string: \xe9, \u200b, or \xe9; under r6rs-hex-escapes.
void append_hex_escape(std::string& text, char32_t c);

// With its quotes and escapes.
void append_written_string(std::string& text, const String* string, bool escape_newlines = true,
                           char32_t highest = highest_character);

// Whether the bare name would be read as something else under the present options.
bool symbol_needs_quoting(std::string_view name);

enum class SymbolQuotes : std::uint8_t { Braces, Bars }; // #{a b}# or |a b|

void append_quoted_symbol(std::string& text, std::string_view name, SymbolQuotes quotes);

// Quoted only if it needs to be.
void append_written_symbol(std::string& text, std::string_view name,
                           SymbolQuotes quotes = SymbolQuotes::Braces);

} // namespace lode
