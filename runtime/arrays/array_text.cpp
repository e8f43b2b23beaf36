#include "runtime/arrays/array_text.h"

#include <algorithm>

namespace lode {
namespace {

bool is_empty(const Dimension& dimension) { return dimension.length == 0; }

// What lies inside the outer parentheses of an array with no elements.
void append_empty_rows(std::string& text, Dimensions dimensions) {
  check_native_stack();
  for (std::size_t i = 0; i < checked_size(static_cast<std::size_t>(dimensions[0].length)); ++i) {
    checked_size(text.size());
    append_empty_rows(text += i == 0 ? "(" : " (", dimensions.subspan(1));
    text += ')';
  }
}

constexpr std::array array_text{
    internal("%array-prefix", Effect::None,
             "Return what is written of X before its rows, or #f unless it is an array that has "
             "more there than a #.",
             [](Value x) -> std::optional<std::string> {
               std::string text;
               if (const auto* array = x.try_as<Array>()) {
                 append_array_prefix(text, *array);
                 return text;
               }
               if (!x.is<Bytevector>()) return std::nullopt;
               return (text += '#') += tag_of(ArrayView(x).storage.type);
             }),
};
LODE_PRIMITIVES(array_text);

} // namespace

void append_array_prefix(std::string& text, const Array& array) {
  const Dimensions dimensions = array.dimensions();
  ((text += '#') += std::to_string(array.rank)) += tag_of(array.storage.type);
  const bool shows_lower =
      std::ranges::any_of(dimensions, [](const Dimension& one) { return one.lower != 0; });
  // The rows show no length that lies beyond an empty dimension.
  const bool shows_length =
      !std::all_of(std::ranges::find_if(dimensions, is_empty), dimensions.end(), is_empty);
  for (const Dimension& dimension : dimensions) {
    if (shows_lower) (text += '@') += std::to_string(dimension.lower);
    if (shows_length) (text += ':') += std::to_string(dimension.length);
  }
}

bool append_array_punctuation(std::string& text, const Array& array, std::size_t n) {
  const Dimensions dimensions = array.dimensions();
  const std::size_t count = element_count(dimensions);
  if (count == 0) {
    append_empty_rows(text, dimensions);
    return false;
  }
  std::size_t rows = 0; // that end or begin here
  for (std::size_t axis = array.rank, rest = n; axis-- > 1; ++rows) {
    const auto length = static_cast<std::size_t>(dimensions[axis].length);
    if (rest % length != 0) break;
    rest /= length;
  }
  if (n != 0) text.append(rows, ')');
  if (n == count) return false;
  if (n != 0) text += ' ';
  text.append(rows, '(');
  return true;
}

} // namespace lode
