#include "runtime/text/slice.h"

#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cstring>

namespace lode {

void index_out_of_range(std::size_t index, std::size_t lowest, std::size_t highest) {
  throw_error("out-of-range"_symbol, "Value out of range ~S to< ~S: ~S",
              list(Value::fixnum(lowest), Value::fixnum(highest), Value::fixnum(index)),
              list(Value::fixnum(index)));
}

std::optional<std::string_view> Slice::as_ascii() const {
  if (string->is_wide()) return std::nullopt;
  const std::string_view bytes(reinterpret_cast<const char*>(string->storage) + start, size());
  std::uint64_t seen = 0;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= bytes.size(); at += sizeof word) {
    std::memcpy(&word, &bytes[at], sizeof word);
    seen |= word;
  }
  for (; at < bytes.size(); ++at) seen |= static_cast<std::uint8_t>(bytes[at]);
  return (seen & 0x8080808080808080U) == 0 ? std::optional(bytes) : std::nullopt;
}

std::size_t copy_into(String* target, std::size_t at, Slice source) {
  const std::size_t count = source.size();
  if (target->is_wide() == source.string->is_wide()) {
    const std::size_t unit = target->is_wide() ? sizeof(char32_t) : 1;
    std::memmove(target->storage + at * unit, source.string->storage + source.start * unit,
                 count * unit);
  } else if (target->is_wide()) {
    std::copy_n(source.string->narrow().data() + source.start, count, target->wide().data() + at);
  } else {
    std::copy_n(source.string->wide().data() + source.start, count, target->narrow().data() + at);
  }
  return at + count;
}

void fill(String* target, std::size_t start, std::size_t end, char32_t c) {
  if (target->is_wide()) {
    std::fill_n(target->wide().data() + start, end - start, c);
  } else {
    std::memset(target->storage + start, static_cast<std::uint8_t>(c), end - start);
  }
}

String* copy_of(Slice slice) {
  String* copy = allocate_string(slice.size(), slice.width());
  copy_into(copy, 0, slice);
  return copy;
}

String* concatenate(std::initializer_list<Slice> slices) {
  std::size_t length = 0;
  Width width = Width::Narrow;
  for (const Slice& slice : slices) {
    length += slice.size();
    width = std::max(width, slice.width());
  }
  String* result = allocate_string(length, width);
  std::size_t at = 0;
  for (const Slice& slice : slices) at = copy_into(result, at, slice);
  return result;
}

std::u32string to_utf32(Slice slice) {
  return slice.visit(
      [](auto characters) { return std::u32string(characters.begin(), characters.end()); });
}

} // namespace lode
