// Strings index in constant time: Latin-1 bytes while every character fits, else UTF-32. A wide
// string may hold only narrow characters, so equal strings can differ in width.
#pragma once

#include "runtime/values/heap.h"

#include <span>
#include <string>
#include <string_view>

namespace lode {

struct String : Tagged<Type::String> {
  static constexpr const char* expected = "string";
  static constexpr std::uint8_t wide_flag = 1;
  static constexpr std::uint8_t read_only = 2;
  static constexpr std::uint8_t watched = 4;       // a change counts in watched_string_changes
  static constexpr std::uint8_t copy_on_write = 8; // another string reads the same storage
  static constexpr std::uint8_t borrower = 16;     // and it was the other's first
  static constexpr std::uint8_t aliased = 32;      // by substring/shared, so the storage must stay

  std::byte* storage;

  String(std::uint32_t length, std::byte* storage) : Tagged(length), storage(storage) {}

  std::size_t length() const { return size; }
  bool is_wide() const { return (flags & wide_flag) != 0; }
  std::span<std::uint8_t> narrow() const {
    return {reinterpret_cast<std::uint8_t*>(storage), size};
  }
  std::span<char32_t> wide() const { return {reinterpret_cast<char32_t*>(storage), size}; }
  char32_t at(std::size_t index) const { return is_wide() ? wide()[index] : narrow()[index]; }

  // Calls `visitor` with narrow() or wide(), whichever holds the characters.
  template <class Visitor> decltype(auto) visit(Visitor&& visitor) const {
    return is_wide() ? visitor(wide()) : visitor(narrow());
  }

  // To be called before a string that a program can see is changed. Raises if it is read-only.
  void prepare_to_change();
  // Copies the characters, if they are another string's too until one of the two is changed.
  void own_storage();
  void widen();
  void put(std::size_t index, char32_t c) {
    if (c > 0xff && !is_wide()) widen();
    if (is_wide()) {
      wide()[index] = c;
    } else {
      narrow()[index] = static_cast<std::uint8_t>(c);
    }
  }
};

inline std::uint64_t watched_string_changes = 0;

enum class Width : std::uint8_t { Narrow, Wide };

// The characters are for the caller to fill in.
String* allocate_string(std::size_t length, Width width);
// A byte that is not valid UTF-8 becomes U+FFFD.
String* make_string(std::string_view utf8);
String* make_string(std::u32string_view characters);

// A read-only string. If its characters lie in `block` and stay as they are, it may use them there.
String* make_narrow_literal(std::string_view latin1, const char* block);

// A string that behaves as a copy of that part of `whole`, and is made in constant time. Null if a
// real copy is better: the part is short, or would keep much more than itself from being collected.
String* borrow_part(String* whole, std::size_t start, std::size_t length);

std::string to_utf8(const String* string);
// The string's own bytes if it is ASCII, and else a conversion that lies in `storage`.
std::string_view as_utf8(const String* string, std::string& storage);
void append_utf8(std::string& text, char32_t c);

} // namespace lode
