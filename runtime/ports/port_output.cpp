// The writing half of a port. Each public operation starts, puts and finishes, so that even an
// unbuffered port hands its device one piece for each operation.
#include "runtime/ports/device.h"
#include "runtime/ports/encoding.h"
#include "runtime/text/notation.h"
#include "runtime/text/unicode.h"
#include "runtime/values/error.h"
#include "runtime/values/list.h"
#include "runtime/values/symbol.h"

#include <cerrno>
#include <cstring>

namespace lode {
namespace {

// How many bytes at the start are ASCII.
std::size_t ascii_prefix(Bytes bytes) {
  const auto end = std::find_if(bytes.begin(), bytes.end(), [](auto byte) { return byte >= 0x80; });
  return static_cast<std::size_t>(end - bytes.begin());
}

} // namespace

void encoding_error(Port* port, char32_t c) {
  throw SchemeError("encoding-error"_symbol,
                    list(make_string("put-char"), make_string("conversion to port encoding failed"),
                         Value::fixnum(EILSEQ), port, Value::character(c)));
}

void Port::start_writing() {
  if (output_.end != 0) return;
  require_open();
  if (is_input()) give_back_input();
  if (output_.bytes == nullptr) {
    output_.bytes = allocate_array<std::uint8_t>(buffer_size(), Holds::Bytes);
    output_.capacity = buffer_size();
  }
  if (buffering_ != Buffering::None) output_.end = output_.capacity;
}

void Port::start_writing_text() {
  start_writing();
  if (encoding_->order != ByteOrder::Marked || !std::exchange(may_write_mark_, false)) return;
  if (device_->is_random_access()) may_read_mark_ = false;
  put(codec_->encode(0xfeff).bytes());
}

void Port::finish_writing(bool ended_a_line) {
  if (buffering_ == Buffering::None || (ended_a_line && buffering_ == Buffering::Line)) flush();
}

// Bytes that the device refuses are dropped, so one failure is reported once.
void Port::flush() {
  if (output_.at != 0) device_->write({output_.bytes, std::exchange(output_.at, 0)});
}

void Port::put(Bytes bytes) {
  if (bytes.empty()) return;
  while (bytes.size() > output_.capacity - output_.at) {
    if (output_.at == 0) {
      require_open();
      device_->write(bytes);
      return;
    }
    flush();
  }
  std::memcpy(output_.bytes + output_.at, bytes.data(), bytes.size());
  output_.at += bytes.size();
}

void Port::put_char(char32_t c) {
  if (c < ascii_limit_ && output_.at < output_.capacity) {
    output_.bytes[output_.at++] = static_cast<std::uint8_t>(c);
  } else if (const Encoded encoded = codec_->encode(c); encoded.length != 0) {
    put(encoded.bytes());
  } else {
    put_unencodable(c);
  }
  advance_position(c);
}

void Port::put_unencodable(char32_t c) {
  if (conversion == Conversion::Error) encoding_error(this, c);
  std::string stand_in;
  if (conversion == Conversion::Escape) {
    append_hex_escape(stand_in, c);
  } else {
    stand_in = "?";
  }
  for (const std::uint8_t letter : bytes_of(stand_in)) put(codec_->encode(letter).bytes());
}

void Port::write_char_slowly(char32_t c) {
  start_writing_text();
  put_char(c);
  finish_writing(c == '\n');
}

void Port::write_text(std::string_view utf8) {
  start_writing_text();
  const std::int64_t first_line = line;
  while (!utf8.empty()) {
    const Bytes ascii = bytes_of(utf8).first(ascii_limit_ != 0 ? ascii_prefix(bytes_of(utf8)) : 0);
    put(ascii);
    advance_position(ascii);
    utf8.remove_prefix(ascii.size());
    if (!utf8.empty()) put_char(take_character(utf8));
  }
  finish_writing(line != first_line);
}

void Port::write_string(const String* string, std::size_t start, std::size_t end) {
  start_writing_text();
  const std::int64_t first_line = line;
  while (start < end) {
    if (ascii_limit_ != 0 && !string->is_wide()) {
      const Bytes rest = string->narrow().subspan(start, end - start);
      const Bytes ascii = rest.first(ascii_prefix(rest));
      put(ascii);
      advance_position(ascii);
      start += ascii.size();
    }
    if (start < end) put_char(string->at(start++));
  }
  finish_writing(line != first_line);
}

void Port::write_bytes(Bytes bytes) {
  start_writing();
  put(bytes);
  finish_writing(buffering_ == Buffering::Line && text_of(bytes).find('\n') != std::string::npos);
}

} // namespace lode
