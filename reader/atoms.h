// The data that hold no other data. Each function is told where its datum starts, for errors.
#pragma once

#include "reader/scanner.h"
#include "runtime/text/notation.h"

namespace lode {

struct Symbol;

// A number, a symbol, or a keyword in the postfix style.
Value atom_from_token(std::string_view token, const ReadOptions& options, const Scanner& scanner,
                      Place start);

// Nothing when `text` is no number.
std::optional<Value> number_from_token(std::string_view text, const Scanner& scanner, Place start);

// These begin after the opening ", |, #{ and #\ respectively.
String* read_string(Scanner& scanner, const ReadOptions& options, Place start);
Symbol* read_symbol_in_bars(Scanner& scanner, const ReadOptions& options, Place start);
Symbol* read_symbol_in_braces(Scanner& scanner, Place start);
char32_t read_character(Scanner& scanner, const ReadOptions& options, Place start);

} // namespace lode
