// The printed forms of values that the printer does not look into.
#pragma once

#include "runtime/ports/printer.h"

namespace lode {

struct Opaque;

struct PrintOptions {
  bool escape_newlines = true;
  bool r7rs_symbols = false;
};

// As print-enable and print-disable left them.
inline constinit PrintOptions print_options;

// When a symbol that starts or ends with a colon is quoted.
enum class ColonQuoting : std::uint8_t { IfReadAsKeyword, Never, Always };
inline constinit ColonQuoting colon_quoting = ColonQuoting::IfReadAsKeyword;

// As the option quote-keywordish-symbols has it: reader, #f or #t.
Value colon_quoting_option();

// False for a value that has parts, or that the VM describes. When quoting, characters above
// `highest` are escaped.
bool append_atom(std::string& text, Value value, PrintStyle style, char32_t highest);

// A description may print other values.
std::string describe_opaque(Opaque* object);

} // namespace lode
