// Literals of arrays, bytevectors and SRFI 4 vectors: #<rank><tag><@lower><:length>...(rows).
#pragma once

#include "reader/scanner.h"

namespace lode {

// Reads up to and with the first parenthesis, and returns what is between the # and that. `taken`
// is the part of it that has been read already.
std::string read_array_prefix(Scanner& scanner, std::string taken, Place start);

Value array_from_literal(std::string_view prefix, Value rows, const Scanner& scanner, Place start);

} // namespace lode
