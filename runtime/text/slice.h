// Parts of strings, as the optional START and END arguments choose them, and strings built of them.
#pragma once

#include "runtime/values/string.h"

#include <algorithm>
#include <optional>

namespace lode {

using Index = std::optional<std::size_t>;

// Raises out-of-range for an index that is not from `lowest` to `highest`.
[[noreturn]] void index_out_of_range(std::size_t index, std::size_t lowest, std::size_t highest);

inline std::size_t checked_index(std::size_t index, std::size_t lowest, std::size_t highest) {
  if (index < lowest || index > highest) index_out_of_range(index, lowest, highest);
  return index;
}

struct Slice {
  const String* string;
  std::size_t start;
  std::size_t end;

  Slice(const String* whole) : string(whole), start(0), end(whole->length()) {}
  Slice(const String* whole, Index from, Index to = {})
      : string(whole), start(checked_index(from.value_or(0), 0, whole->length())),
        end(checked_index(to.value_or(whole->length()), start, whole->length())) {}

  std::size_t size() const { return end - start; }
  char32_t operator[](std::size_t index) const { return string->at(start + index); }

  template <class Visitor> decltype(auto) visit(Visitor&& visitor) const {
    return string->visit(
        [&](auto characters) { return visitor(characters.subspan(start, size())); });
  }

  // The characters where they lie, if they are ASCII in a narrow string and so already UTF-8.
  std::optional<std::string_view> as_ascii() const;

  // The width that these characters need, which may be less than their string's.
  Width width() const {
    if (!string->is_wide()) return Width::Narrow;
    const auto characters = string->wide().subspan(start, size());
    return std::any_of(characters.begin(), characters.end(), [](char32_t c) { return c > 0xff; })
               ? Width::Wide
               : Width::Narrow;
  }
};

inline Width width_of(char32_t c) { return c > 0xff ? Width::Wide : Width::Narrow; }

// Unchecked: the target is long and wide enough. The two may overlap. Returns the index after.
std::size_t copy_into(String* target, std::size_t at, Slice source);
void fill(String* target, std::size_t start, std::size_t end, char32_t c);

String* copy_of(Slice slice);
String* concatenate(std::initializer_list<Slice> slices);
std::u32string to_utf32(Slice slice);

} // namespace lode
