// Writing and reading stored code. All reading goes through one bounds-checked cursor.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>

namespace lode {

class ByteWriter {
public:
  ByteWriter() = default;
  // Starts with the tag.
  template <class Enumeration>
  requires std::is_enum_v<Enumeration>
  explicit ByteWriter(Enumeration first) { tag(first); }
  ByteWriter(const ByteWriter&) = delete;
  ByteWriter& operator=(const ByteWriter&) = delete;
  ~ByteWriter() = default;

  template <class Enumeration>
  requires std::is_enum_v<Enumeration>
  void tag(Enumeration value) {
    make_room(1);
    *next_++ = static_cast<char>(value);
  }
  // Seven bits to a byte, the lowest first.
  void number(std::uint64_t n) { numbers(n); }
  template <class... Number> [[gnu::always_inline]] void numbers(Number... each) {
    make_room(sizeof...(Number) * longest_number);
    char* next = next_;
    ((next = put(next, each)), ...);
    next_ = next;
  }
  void signed_number(std::int64_t n) { number(zigzag(n)); }
  void word(std::uint64_t n) { raw({reinterpret_cast<const char*>(&n), sizeof n}); }
  void raw(std::string_view bytes) {
    make_room(bytes.size());
    next_ += bytes.copy(next_, bytes.size());
  }
  void text(std::string_view bytes) {
    number(bytes.size());
    raw(bytes);
  }
  // Turns all that was written since size() was `start` into one text.
  void close_text(std::size_t start);

  std::size_t size() const { return static_cast<std::size_t>(next_ - start_); }
  std::string_view view() const { return {start_, next_}; }
  void clear() { next_ = start_; }

  static std::uint64_t zigzag(std::int64_t n) {
    return static_cast<std::uint64_t>(n) << 1 ^ static_cast<std::uint64_t>(n >> 63);
  }

private:
  using Block = char[]; // NOLINT(modernize-avoid-c-arrays)
  static constexpr std::size_t longest_number = 10;

  [[gnu::always_inline]] static char* put(char* next, std::uint64_t n) {
    for (; n >= 0x80; n >>= 7) *next++ = static_cast<char>(n | 0x80);
    *next = static_cast<char>(n);
    return next + 1;
  }
  void make_room(std::size_t more) {
    if (more > static_cast<std::size_t>(end_ - next_)) [[unlikely]]
      grow(more);
  }
  void grow(std::size_t more);

  std::array<char, 96> first_{}; // most of what is written is short, and needs no block
  std::unique_ptr<Block> block_;
  char* start_ = first_.data();
  char* next_ = start_;
  char* end_ = start_ + first_.size();
};

// Raises an error that says that compiled code is damaged.
[[noreturn]] void damaged_code();

class ByteCursor {
public:
  ByteCursor() = default;
  explicit ByteCursor(std::string_view bytes) : next_(bytes.data()), end_(next_ + bytes.size()) {}

  bool at_end() const { return next_ == end_; }
  std::string_view rest() const { return {next_, end_}; }

  std::uint8_t byte() {
    if (at_end()) damaged_code();
    return static_cast<std::uint8_t>(*next_++);
  }
  template <class Enumeration> Enumeration tag() { return static_cast<Enumeration>(byte()); }
  [[gnu::always_inline]] std::uint64_t number() {
    const std::uint64_t low = byte();
    if (low < 0x80) [[likely]]
      return low;
    const std::uint64_t high = byte();
    return high < 0x80 ? low - 0x80 + (high << 7)
                       : finish_number(low - 0x80 + ((high - 0x80) << 7));
  }
  std::size_t number_below(std::size_t limit) {
    const std::uint64_t n = number();
    if (n >= limit) damaged_code();
    return n;
  }
  // A number of things that each take at least a byte.
  std::size_t count() { return number_below(rest().size() + 1); }
  std::int64_t signed_number() { return unzigzag(number()); }
  std::uint64_t word() {
    std::uint64_t n = 0;
    std::memcpy(&n, raw(sizeof n).data(), sizeof n);
    return n;
  }
  std::string_view raw(std::size_t length) {
    if (length > rest().size()) damaged_code();
    next_ += length;
    return {next_ - length, length};
  }
  std::string_view text() { return raw(number()); }

  static std::int64_t unzigzag(std::uint64_t n) {
    return static_cast<std::int64_t>(n >> 1) ^ -static_cast<std::int64_t>(n & 1);
  }

private:
  std::uint64_t finish_number(std::uint64_t first_bits);

  const char* next_ = nullptr;
  const char* end_ = nullptr;
};

} // namespace lode
