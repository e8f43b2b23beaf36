#include "runtime/values/string.h"

#include "runtime/values/error.h"
#include "runtime/values/list.h"

#include <unistr.h>

#include <algorithm>
#include <cstring>

namespace lode {
namespace {

// Up to this size the characters follow the header, which saves an allocation. Longer ones lie
// apart, where the collector does not scan them.
constexpr std::size_t most_inline_bytes = 64;

constexpr std::size_t shortest_borrowed = 256;
static_assert(shortest_borrowed > most_inline_bytes);

struct BorrowedString : String {
  const std::byte* block; // the start of what holds the storage, for the collector to see
  BorrowedString(std::uint32_t length, std::byte* storage, const std::byte* block)
      : String(length, storage), block(block) {}
};

// `limit` is a power of two.
template <class Character> bool all_below(std::span<const Character> characters, char32_t limit) {
  constexpr std::size_t in_a_word = sizeof(std::uint64_t) / sizeof(Character);
  std::array<Character, in_a_word> seen{};
  for (; characters.size() >= in_a_word; characters = characters.subspan(in_a_word)) {
    std::uint64_t word = 0;
    std::memcpy(&word, characters.data(), sizeof word);
    seen = std::bit_cast<decltype(seen)>(std::bit_cast<std::uint64_t>(seen) | word);
  }
  char32_t all = 0;
  for (const Character c : seen) all |= c;
  for (const Character c : characters) all |= c;
  return all < limit;
}

} // namespace

void String::prepare_to_change() {
  if ((flags & read_only) != 0) misc_error("string is read-only: ~s", list(this));
  if ((flags & watched) != 0) ++watched_string_changes;
  own_storage();
}

void String::own_storage() {
  if ((flags & copy_on_write) == 0) return;
  const std::size_t bytes = length() * (is_wide() ? sizeof(char32_t) : 1);
  std::byte* copy = allocate(bytes, Holds::Bytes);
  std::copy_n(storage, bytes, copy);
  storage = copy;
  if ((flags & borrower) != 0) static_cast<BorrowedString*>(this)->block = nullptr;
  flags &= static_cast<std::uint8_t>(~(copy_on_write | borrower));
}

void String::widen() {
  auto* characters = allocate_array<char32_t>(size, Holds::Bytes);
  std::copy_n(narrow().data(), size, characters);
  storage = reinterpret_cast<std::byte*>(characters);
  flags |= wide_flag;
}

String* allocate_string(std::size_t length, Width width) {
  const std::uint32_t size = checked_size(length);
  const std::size_t bytes = width == Width::Wide ? length * sizeof(char32_t) : length;
  String* string = nullptr;
  if (bytes <= most_inline_bytes) {
    std::byte* block = allocate(sizeof(String) + bytes);
    string = new (block) String(size, block + sizeof(String));
  } else {
    string = make<String>(size, allocate(bytes, Holds::Bytes));
  }
  if (width == Width::Wide) string->flags |= String::wide_flag;
  return string;
}

String* make_string(std::string_view utf8) {
  const std::span bytes(reinterpret_cast<const std::uint8_t*>(utf8.data()), utf8.size());
  if (all_below(bytes, 0x80)) {
    String* string = allocate_string(bytes.size(), Width::Narrow);
    std::copy_n(bytes.data(), bytes.size(), string->narrow().data());
    return string;
  }
  std::u32string characters;
  for (std::size_t at = 0; at < bytes.size();) {
    ucs4_t c = 0;
    at += static_cast<std::size_t>(u8_mbtouc(&c, &bytes[at], bytes.size() - at));
    characters.push_back(c);
  }
  return make_string(characters);
}

String* make_string(std::u32string_view characters) {
  const bool narrow = all_below(std::span(characters), 0x100);
  String* string = allocate_string(characters.size(), narrow ? Width::Narrow : Width::Wide);
  string->visit(
      [&](auto target) { std::copy(characters.begin(), characters.end(), target.data()); });
  return string;
}

String* make_narrow_literal(std::string_view latin1, const char* block) {
  const std::span bytes = std::as_bytes(std::span(latin1));
  if (block == nullptr || bytes.size() <= most_inline_bytes) {
    String* copy = allocate_string(bytes.size(), Width::Narrow);
    std::ranges::copy(bytes, copy->storage);
    copy->flags |= String::read_only;
    return copy;
  }
  String* string =
      make<BorrowedString>(checked_size(bytes.size()), const_cast<std::byte*>(bytes.data()),
                           reinterpret_cast<const std::byte*>(block));
  string->flags = String::read_only | String::copy_on_write | String::borrower;
  return string;
}

String* borrow_part(String* whole, std::size_t start, std::size_t length) {
  if (length < shortest_borrowed || length < whole->length() / 2 ||
      (whole->flags & String::aliased) != 0)
    return nullptr;
  const std::byte* block = (whole->flags & String::borrower) != 0
                               ? static_cast<BorrowedString*>(whole)->block
                               : whole->storage;
  const std::size_t unit = whole->is_wide() ? sizeof(char32_t) : 1;
  String* part = make<BorrowedString>(checked_size(length), whole->storage + start * unit, block);
  part->flags = (whole->flags & String::wide_flag) | String::copy_on_write | String::borrower;
  whole->flags |= String::copy_on_write;
  return part;
}

std::string to_utf8(const String* string) {
  if (!string->is_wide() && all_below<std::uint8_t>(string->narrow(), 0x80))
    return {reinterpret_cast<const char*>(string->storage), string->length()};
  std::string text;
  text.reserve(string->length());
  for (std::size_t i = 0; i < string->length(); ++i) append_utf8(text, string->at(i));
  return text;
}

std::string_view as_utf8(const String* string, std::string& storage) {
  if (string->is_wide() || !all_below<std::uint8_t>(string->narrow(), 0x80))
    return storage = to_utf8(string);
  return {reinterpret_cast<const char*>(string->storage), string->length()};
}

void append_utf8(std::string& text, char32_t c) {
  if (c < 0x80) {
    text.push_back(static_cast<char>(c));
    return;
  }
  std::array<std::uint8_t, 4> bytes{};
  const int count = u8_uctomb(bytes.data(), c, bytes.size());
  if (count > 0) {
    text.append(bytes.begin(), bytes.begin() + count);
  } else {
    text += "\uFFFD";
  }
}

} // namespace lode
