#include "runtime/ports/atom_forms.h"

#include "runtime/values/watcher.h"

#include "runtime/arrays/array.h"
#include "runtime/collections/bitvector.h"
#include "runtime/collections/hash_table.h"
#include "runtime/numbers/number_text.h"
#include "runtime/ports/file_ports.h"
#include "runtime/text/notation.h"
#include "runtime/text/unicode.h"
#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

#include <unistd.h>

#include <charconv>

namespace lode {
namespace {

void append_integer(std::string& text, std::int64_t n, int radix = 10) {
  std::array<char, 24> digits{};
  text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), n, radix).ptr);
}

void append_address(std::string& text, Value object) {
  refuse_to_keep("prints an address");
  append_integer(text, reinterpret_cast<std::intptr_t>(object.as<Object>()), 16);
}

std::string_view constant_form(Value value) {
  if (value == Nil) return "#nil";
  if (value.is_boolean()) return value.is_true() ? "#t" : "#f";
  if (value == Null) return "()";
  if (value == Unspecified) return "#<unspecified>";
  return value == Eof ? "#<eof>" : "#<undefined>";
}

bool is_visible(char32_t c, char32_t highest) {
  return c <= highest && is_in_class(c, CharacterClass::Graphic);
}

void append_r7rs_character(std::string& text, char32_t c, char32_t highest) {
  constexpr std::array<std::pair<char32_t, std::string_view>, 9> names{{{0, "null"},
                                                                        {'\a', "alarm"},
                                                                        {'\b', "backspace"},
                                                                        {'\t', "tab"},
                                                                        {'\n', "newline"},
                                                                        {'\r', "return"},
                                                                        {0x1b, "escape"},
                                                                        {' ', "space"},
                                                                        {0x7f, "delete"}}};
  text += "#\\";
  for (const auto& [named, name] : names) {
    if (c != named) continue;
    text += name;
    return;
  }
  if (is_visible(c, highest)) {
    append_utf8(text, c);
  } else {
    append_integer(text += 'x', c, 16);
  }
}

void append_r7rs_string(std::string& text, const String* string, char32_t highest) {
  constexpr std::u32string_view escaped = U"\"\\\a\b\t\n\r";
  constexpr std::string_view letters = "\"\\abtnr";
  text += '"';
  for (std::size_t i = 0; i < string->length(); ++i) {
    const char32_t c = string->at(i);
    if (const std::size_t which = escaped.find(c); which != std::u32string_view::npos) {
      (text += '\\') += letters[which];
    } else if (c == ' ' || is_visible(c, highest)) {
      append_utf8(text, c);
    } else {
      append_integer(text += "\\x", c, 16);
      text += ';';
    }
  }
  text += '"';
}

void append_character(std::string& text, char32_t c, PrintStyle style, char32_t highest) {
  if (!style.quotes) {
    append_utf8(text, c);
  } else if (style.dialect == Dialect::R7rs) {
    append_r7rs_character(text, c, highest);
  } else {
    append_written_character(text, c, highest);
  }
}

void append_string(std::string& text, const String* string, PrintStyle style, char32_t highest) {
  if (!style.quotes) {
    text += to_utf8(string);
  } else if (style.dialect == Dialect::R7rs) {
    append_r7rs_string(text, string, highest);
  } else {
    append_written_string(text, string, print_options.escape_newlines, highest);
  }
}

void append_guile_symbol(std::string& text, std::string_view name) {
  const auto quotes = print_options.r7rs_symbols ? SymbolQuotes::Bars : SymbolQuotes::Braces;
  const bool has_colon = name.starts_with(':') || name.ends_with(':');
  if (has_colon && watcher != nullptr)
    watcher->note_answer("%colon-quoting", Null, colon_quoting_option());
  if (!has_colon || colon_quoting == ColonQuoting::IfReadAsKeyword) {
    append_written_symbol(text, name, quotes);
  } else if (colon_quoting == ColonQuoting::Always) {
    append_quoted_symbol(text, name, quotes);
  } else {
    const KeywordStyle style = std::exchange(read_options.keywords, KeywordStyle::HashOnly);
    append_written_symbol(text, name, quotes);
    read_options.keywords = style;
  }
}

void append_symbol(std::string& text, const Symbol* symbol, PrintStyle style) {
  const std::string_view name = symbol->name();
  if ((symbol->flags & Symbol::uninterned) != 0) {
    append_written_symbol(text += "#<uninterned-symbol ", name);
    append_address(text += ' ', symbol);
    text += '>';
  } else if (style.dialect == Dialect::Guile) {
    append_guile_symbol(text, name);
  } else if (style.quotes &&
             (symbol_needs_quoting(name) || name.find_first_of("|\\'`,") != std::string::npos)) {
    append_quoted_symbol(text, name, SymbolQuotes::Bars);
  } else {
    text += name;
  }
}

void append_bytevector(std::string& text, Bytevector* bytevector, Dialect dialect) {
  const ArrayStorage numbers = ArrayView(bytevector).storage;
  const bool is_r7rs = dialect == Dialect::R7rs && numbers.type == ArrayType::Vu8;
  ((text += '#') += is_r7rs ? "u8" : tag_of(numbers.type)) += '(';
  for (std::size_t i = 0, length = numbers.length(); i < length; ++i) {
    if (i != 0) text += ' ';
    append_atom(text, numbers.at(i), write_style, highest_character);
  }
  text += ')';
}

void append_port(std::string& text, const Port* port) {
  text += !port->is_open()    ? "#<closed: "
          : !port->is_input() ? "#<output: "
          : port->is_output() ? "#<input-output: "
                              : "#<input: ";
  const auto* file = port->is_open() ? device_as<FileDevice>(port) : nullptr;
  if (file == nullptr) {
    append_address(text += "file ", port);
  } else if (port->file_name.is<String>() || port->file_name.is<Symbol>()) {
    append_atom(text, port->file_name, display_style, highest_character);
    append_integer(text += ' ', file->descriptor);
  } else if (const char* terminal = ttyname(file->descriptor)) {
    text += terminal;
  } else {
    append_integer(text += "file ", file->descriptor);
  }
  text += '>';
}

void append_hash_table(std::string& text, const HashTable* table) {
  if (table->weakness() == Weakness::None) {
    append_address(text += "#<hash-table ", table);
  } else {
    text += "#<weak-table";
  }
  text += ' ' + std::to_string(table->count()) + '/' + std::to_string(table->bucket_count()) + '>';
}

bool append_object(std::string& text, Value value, PrintStyle style, char32_t highest) {
  switch (value.as<Object>()->type) {
  case Type::Symbol: append_symbol(text, value.as<Symbol>(), style); break;
  case Type::Keyword: append_symbol(text += "#:", value.as<Keyword>()->symbol, style); break;
  case Type::String: append_string(text, value.as<String>(), style, highest); break;
  case Type::Bytevector: append_bytevector(text, value.as<Bytevector>(), style.dialect); break;
  case Type::BoxedFlonum:
  case Type::Bignum:
  case Type::Ratio:
  case Type::Complex: text += number_to_string(value); break;
  case Type::Port: append_port(text, value.as<Port>()); break;
  case Type::HashTable: append_hash_table(text, value.as<HashTable>()); break;
  default: return false;
  }
  return true;
}

} // namespace

Value colon_quoting_option() {
  if (colon_quoting == ColonQuoting::IfReadAsKeyword) return "reader"_symbol;
  return Value::boolean(colon_quoting == ColonQuoting::Always);
}

bool append_atom(std::string& text, Value value, PrintStyle style, char32_t highest) {
  if (value.is_pointer()) return value.is_object() && append_object(text, value, style, highest);
  if (value.is_fixnum()) {
    append_integer(text, value.as_fixnum());
  } else if (value.is_immediate_flonum()) {
    text += number_to_string(value);
  } else if (value.is_character()) {
    append_character(text, value.as_character(), style, highest);
  } else {
    text += constant_form(value);
  }
  return true;
}

std::string describe_opaque(Opaque* object) {
  if (auto* bits = Value(object).try_as<Bitvector>()) return "#*" + bit_text(bits);
  refuse_to_keep("prints an object that has no written form");
  const OpaqueKind& kind = *object->kind_of_object;
  std::string text = std::string("#<") + kind.name + ' ';
  if (kind.describe != nullptr) {
    text += kind.describe(*object);
  } else {
    append_address(text, object);
  }
  return text + '>';
}

} // namespace lode
