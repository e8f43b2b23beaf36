#include "reader/array_literal.h"

#include "runtime/arrays/shapes.h"
#include "runtime/text/unicode.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <charconv>

namespace lode {
namespace {

struct Layout {
  ArrayType type;
  std::vector<Dimension> dimensions;
};

// False, with nothing taken, unless the text starts with a fixnum.
bool take_integer(std::string_view& text, std::int64_t& result) {
  std::int64_t n = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), n);
  if (error != std::errc() || !Value::fits_fixnum(n)) return false;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  result = n;
  return true;
}

bool take(std::string_view& text, char wanted) {
  if (!text.starts_with(wanted)) return false;
  text.remove_prefix(1);
  return true;
}

Layout parse_prefix(std::string_view text) {
  std::int64_t rank = 1;
  take_integer(text, rank);
  check_rank(static_cast<std::size_t>(rank));
  const std::string_view tag = text.substr(0, text.find_first_of("@:"));
  const std::optional<ArrayType> type = type_with_tag(tag);
  if (!type) misc_error("there is no array type ~A", list(make_string(tag)));
  text.remove_prefix(tag.size());

  std::vector<Dimension> dimensions;
  while (!text.empty()) {
    Dimension& dimension = dimensions.emplace_back(Dimension{.length = length_not_given});
    const bool has_lower = take(text, '@');
    if (has_lower) take_integer(text, dimension.lower); // a bare @ stands for @0
    const bool has_length = take(text, ':');
    if (has_length ? !take_integer(text, dimension.length) : !has_lower)
      misc_error("a dimension is written @lower, :length or @lower:length");
    if (has_length && dimension.length < 0) misc_error("an array length must be non-negative");
  }
  if (!dimensions.empty() && std::ssize(dimensions) != rank)
    misc_error("the rank is ~A, but the bounds are for rank ~A",
               list(Value::fixnum(rank), Value::fixnum(dimensions.size())));
  dimensions.resize(static_cast<std::size_t>(rank), {.length = length_not_given});
  return {*type, std::move(dimensions)};
}

Value build(std::string_view prefix, Value rows) {
  Layout layout = parse_prefix(prefix);
  if (layout.dimensions.empty()) {
    if (proper_length(rows) != 1) misc_error("an array of rank 0 has one element");
    rows = car(rows);
  } else if (layout.dimensions.size() == 1 && bytes_per_element(layout.type) == 1 &&
             layout.type != ArrayType::S8) {
    for (const Value element : Elements(rows))
      if (!element.is_fixnum() || !std::in_range<std::uint8_t>(element.as_fixnum()))
        misc_error("a bytevector holds integers from 0 to 255, not ~S", list(element));
  }
  return array_from_lists(layout.type, std::move(layout.dimensions), rows);
}

bool may_be_in_prefix(char32_t c) {
  return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || c == '@' || c == ':' || c == '-';
}

} // namespace

std::string read_array_prefix(Scanner& scanner, std::string taken, Place start) {
  while (scanner.peek() < 0x80 && may_be_in_prefix(downcase(scanner.peek())))
    taken += static_cast<char>(downcase(scanner.next()));
  if (!scanner.accept('('))
    scanner.fail(start, "Unknown # object: ~S; in an array, a ( would come next",
                 list(make_string('#' + taken)));
  return taken;
}

Value array_from_literal(std::string_view prefix, Value rows, const Scanner& scanner, Place start) {
  try {
    return build(prefix, rows);
  } catch (const SchemeError&) {
    const Value key = SchemeError::key();
    if (key != "misc-error"_symbol && key != "wrong-type-arg"_symbol &&
        key != "out-of-range"_symbol)
      throw;
    const Value message_and_arguments = cdr(SchemeError::arguments());
    scanner.fail(start, "in #~A(...): " + to_utf8(car(message_and_arguments).as<String>()),
                 cons(make_string(prefix), car(cdr(message_and_arguments))));
  }
}

} // namespace lode
