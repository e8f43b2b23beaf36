// Writing and reading stored code. All reading goes through one bounds-checked cursor.
#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <type_traits>

namespace lode {

class ByteWriter {
public:
  template <class Enumeration>
  requires std::is_enum_v<Enumeration>
  void tag(Enumeration value) { bytes_ += static_cast<char>(value); }
  // Seven bits to a byte, the lowest first.
  void number(std::uint64_t n) {
    for (; n >= 0x80; n >>= 7) bytes_ += static_cast<char>(n | 0x80);
    bytes_ += static_cast<char>(n);
  }
  void signed_number(std::int64_t n) { number(zigzag(n)); }
  void word(std::uint64_t n) { raw({reinterpret_cast<const char*>(&n), sizeof n}); }
  void raw(std::string_view bytes) { bytes_ += bytes; }
  void text(std::string_view bytes) {
    number(bytes.size());
    raw(bytes);
  }
  // Turns all that was written since size() was `start` into one text.
  void close_text(std::size_t start) {
    ByteWriter length;
    length.number(size() - start);
    bytes_.insert(start, length.bytes_);
  }

  std::size_t size() const { return bytes_.size(); }
  std::string_view view() const { return bytes_; }
  void clear() { bytes_.clear(); }

  static std::uint64_t zigzag(std::int64_t n) {
    return static_cast<std::uint64_t>(n) << 1 ^ static_cast<std::uint64_t>(n >> 63);
  }

private:
  std::string bytes_;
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
  std::uint64_t number() {
    std::uint64_t n = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
      const std::uint8_t part = byte();
      n |= std::uint64_t{part & 0x7fU} << shift;
      if (part < 0x80) return n;
    }
    damaged_code();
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
  const char* next_ = nullptr;
  const char* end_ = nullptr;
};

} // namespace lode
