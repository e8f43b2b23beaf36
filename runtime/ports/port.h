// A port is two byte buffers and a text encoding in front of a Device, so every port is both binary
// and textual. The inline paths serve printable ASCII straight from a buffer. They need no other
// test, because a port that is closed, or that must first do something else, has no room in it.
#pragma once

#include "runtime/values/string.h"

#include <optional>
#include <span>
#include <string_view>

namespace lode {

class Device;    // see device.h
struct Encoding; // see encoding.h
struct Fluid;

using Bytes = std::span<const std::uint8_t>;

inline Bytes bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}
inline std::string_view text_of(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline constexpr char32_t end_of_input = 0xffffffff;
// Under Conversion::Mark, a byte that is not valid in the encoding is read as invalid_byte + byte.
inline constexpr char32_t invalid_byte = 0x110000;

enum class Direction : std::uint8_t { Neither, Input, Output, Both };
enum class Buffering : std::uint8_t { None, Line, Block };
enum class Conversion : std::uint8_t { Error, Substitute, Escape, Mark };
enum class Whence : std::uint8_t { Start, Current, End };

class Port : public Tagged<Type::Port> {
public:
  static constexpr const char* expected = "port";

  Port(Device* device, Direction direction, const Encoding* encoding);

  Value file_name = False; // usually a string
  Value properties = Null; // an alist, for the reader's options among others
  std::int64_t line = 0;   // from 0
  std::int64_t column = 0; // from 0; a tab advances to a multiple of eight
  Conversion conversion;

  Device* device() const { return device_; }
  bool is_open() const { return open_; }
  bool is_input() const { return direction_ == Direction::Input || direction_ == Direction::Both; }
  bool is_output() const { return direction_ >= Direction::Output; }
  // For a device that ends one half of its port, or both, by itself. The device is not closed.
  void set_mode(Direction direction, bool is_open);

  // Reading. A character may be end_of_input.
  char32_t peek_char() {
    if (input_.at < input_.end && input_.bytes[input_.at] < ascii_limit_) [[likely]]
      return input_.bytes[input_.at];
    return peek_char_slowly();
  }
  char32_t read_char() {
    if (input_.at < input_.end && is_plain(input_.bytes[input_.at])) [[likely]] {
      ++column;
      return input_.bytes[input_.at++];
    }
    return read_char_slowly();
  }
  void unread_char(char32_t c);

  std::optional<std::uint8_t> peek_byte();
  std::optional<std::uint8_t> read_byte();
  std::size_t read_bytes(std::span<std::uint8_t> target); // fewer only at the end of input
  void unread_bytes(Bytes bytes);
  bool is_ready(); // whether reading would not wait

  // For reading in bulk. The bytes are valid until the next operation, and skip() consumes some.
  Bytes buffered() const { return {input_.bytes + input_.at, input_.end - input_.at}; }
  Bytes buffered_ascii_text() const { return ascii_limit_ != 0 ? buffered() : Bytes(); }
  Bytes await_bytes(); // empty at the end of input, which it consumes
  void skip(std::size_t count) { input_.at += count; }
  void skip_ascii_text(std::size_t count); // keeps the line and column too

  // Writing.
  void write_char(char32_t c) {
    if (output_.at < output_.end && is_plain(c)) [[likely]] {
      ++column;
      output_.bytes[output_.at++] = static_cast<std::uint8_t>(c);
      return;
    }
    write_char_slowly(c);
  }
  void write_text(std::string_view utf8);
  void write_string(const String* string, std::size_t start, std::size_t end);
  void write_string(const String* string) { write_string(string, 0, string->length()); }
  void write_bytes(Bytes bytes);
  void flush();
  bool has_unflushed_output() const { return output_.at != 0; }

  const Encoding* encoding() const { return encoding_; }
  void set_encoding(const Encoding* encoding);
  // For text that was never a file: a leading U+FEFF is a character like any other.
  void expect_no_byte_order_mark() { may_read_mark_ = false; }

  Buffering buffering() const { return buffering_; }
  void set_buffering(Buffering buffering, std::size_t bytes = 0); // 0: the device's choice
  std::int64_t seek(std::int64_t offset, Whence whence);
  void truncate(std::int64_t length);
  // Flushes output and gives back input, so that the device stands where the program does.
  void synchronize();
  bool close(); // false if it was closed already

private:
  friend class NonblockingPort;

  struct Buffer {
    std::uint8_t* bytes = nullptr;
    std::size_t at = 0;
    std::size_t end = 0; // of the input, or of the room for output
    std::size_t capacity = 0;
  };
  struct Lookahead {
    char32_t character;
    std::size_t length;
    bool has_more_characters = false;
  };

  bool is_plain(char32_t c) const { return c >= ' ' && c < ascii_limit_; }
  void advance_position(char32_t c);
  void advance_position(Bytes ascii);
  void require_open();
  std::size_t buffer_size() const;

  char32_t peek_char_slowly();
  char32_t read_char_slowly();
  Lookahead look_ahead();
  std::size_t fill(std::size_t wanted);
  void make_room_for_input(std::size_t before, std::size_t after);
  void read_byte_order_mark();
  void start_reading();
  void give_back_input();

  void write_char_slowly(char32_t c);
  void start_writing();
  void start_writing_text();
  void put(Bytes bytes);
  void put_char(char32_t c);
  void put_unencodable(char32_t c);
  void finish_writing(bool ended_a_line);

  Buffer input_;
  Buffer output_;
  Value waiting_characters_ = Null; // come before input_; only in an encoding of iconv's
  Device* device_;
  const Encoding* encoding_; // as it was asked for
  const Encoding* codec_;    // with its byte order settled
  std::size_t buffer_size_ = 0;
  Direction direction_;
  Buffering buffering_ = Buffering::Block;
  std::uint8_t ascii_limit_ = 0; // 0x80 while ASCII bytes stand for themselves, else 0
  bool open_ = true;
  bool end_is_pending_ = false; // the end of input was peeked at and not yet read
  bool may_read_mark_ = true;   // no text has been read, so a byte-order mark may come
  bool may_write_mark_ = true;
};

// As parameters of a primitive, these take an open port of that direction.
struct OpenPort {
  Port* port;
  Port* operator->() const { return port; }
};
struct InputPort : OpenPort {};
struct OutputPort : OpenPort {};

template <class T> struct Argument;
template <> struct Argument<OpenPort> { static OpenPort from(Value value, std::size_t position); };
template <> struct Argument<InputPort> {
  static InputPort from(Value value, std::size_t position);
};
template <> struct Argument<OutputPort> {
  static OutputPort from(Value value, std::size_t position);
};

// A UTF-8 input port. The first copies the text; the second needs it to outlive the port's use.
Port* open_input_text(std::string_view utf8);
Port* open_input_borrowed(std::string_view utf8);
Port* open_output_string();
String* output_string(Port* string_port);

Port* current_input_port();
Port* current_output_port();
Port* current_error_port();
Port* current_warning_port();

// Whether it is the process's standard output or error, or a current port that stands for one.
bool is_console(const Port* port);

// The given port, or else the current one, which must be open.
Port* or_current(std::optional<InputPort> port);
Port* or_current(std::optional<OutputPort> port);

// Flushes every file port, as the process does before it ends. Each failure is reported on the
// standard error stream and makes the result false. It raises nothing.
[[nodiscard]] bool flush_all_ports();

} // namespace lode
