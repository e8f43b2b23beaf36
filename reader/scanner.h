// The reader's input: characters and their places, from a port or from a decoded file. On a file
// it passes over blanks, comments and tokens a run at a time; on a port it never looks further than
// one character ahead.
#pragma once

#include "reader/read_error.h"
#include "runtime/ports/port.h"
#include "runtime/text/notation.h"

#include <string>
#include <string_view>

namespace lode {

struct Bytevector;

// A place in a decoded file.
struct Cursor {
  std::size_t offset = 0;
  Place place{1, 0};
};

// Copies decoded text into the heap, with the NUL after it that stops a scanner's loops.
Bytevector* store_text(std::string_view text);

class Scanner {
public:
  Scanner(Bytevector* stored_text, SourceId source, Cursor start = {});
  explicit Scanner(Port* port);

  SourceId source() const { return source_; }
  Port* port() const { return port_; } // null for a file
  Cursor cursor() const { return {static_cast<std::size_t>(at_ - begin_), place()}; }
  Place place() const {
    if (port_ != nullptr) return place_of_port();
    return {line_, static_cast<std::size_t>(at_ - begin_ - line_origin_)};
  }

  // These give end_of_input at the end. A byte that is not valid is an error in next() unless a
  // comment is being read.
  char32_t peek() {
    if (port_ != nullptr) return port_->peek_char();
    return is_plain(*at_) ? *at_ : peek_slowly();
  }
  char32_t next() { return port_ == nullptr && is_plain(*at_) ? *at_++ : next_slowly(); }
  bool accept(char32_t wanted) {
    if (peek() != wanted) return false;
    next();
    return true;
  }
  // Consumes all of a lower-case word, in any letter case, or nothing.
  bool accept_word(std::string_view word);

  void enter_comment() { ++comment_depth_; }
  void leave_comment() { --comment_depth_; }

  // Passes over white space and line comments, and peeks.
  char32_t skip_blanks();

  static bool is_delimiter(char32_t c, const ReadOptions& options);

  // Up to the next delimiter, as UTF-8 that is valid until the next call.
  std::string_view token(const ReadOptions& options);

  // As much of a string literal as needs no attention; possibly nothing.
  std::string_view plain_text();

  // Calls a reader extension with `c` and a port that stands here, and goes on where it stopped.
  Value call_extension(Value procedure, char32_t c, Value port_properties);

  void advance_to(std::size_t offset);

  // On a file, the message also names a character on that line that only looks like ASCII.
  [[noreturn]] void fail(Place place, std::string_view message, Value arguments = Null) const;
  // Likewise, but a curly quote anywhere in the present form is the suspect.
  [[noreturn]] void fail_in_string(Place place, std::string_view message) const;

private:
  static bool is_plain(std::uint8_t byte) { return byte >= ' ' && byte < 0x80; }
  std::string_view text_between(const std::uint8_t* from, const std::uint8_t* to) const;
  Place place_of_port() const;
  char32_t peek_slowly() const;
  char32_t next_slowly();
  char32_t next_in_file();
  char32_t skip_blanks_of_port();
  std::string_view token_slowly(const ReadOptions& options);

  Port* port_ = nullptr;
  Bytevector* text_ = nullptr;
  const std::uint8_t* begin_ = nullptr;
  const std::uint8_t* start_ = nullptr; // where this scanner began
  const std::uint8_t* at_ = nullptr;
  const std::uint8_t* end_ = nullptr;
  std::size_t line_ = 1;
  // The column is the offset less this, so only tabs and long characters need to adjust it.
  std::ptrdiff_t line_origin_ = 0;
  std::size_t comment_depth_ = 0;
  SourceId source_;
  std::string token_;
};

// Whether a scanner made this port for a reader extension.
bool reads_source_text(const Port* port);

} // namespace lode
