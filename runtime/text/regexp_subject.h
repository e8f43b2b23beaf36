// The text in which a regular expression is sought, as the C library wants it: in UTF-8.
#pragma once

#include "runtime/text/slice.h"

namespace lode {

// The characters of STRING from START to its end. A long string is encoded only once for as long
// as it stays the same, so that a walk from match to match takes time in step with the text.
// Only one subject may exist at a time.
class RegexpSubject {
public:
  RegexpSubject(String* string, std::size_t start);
  RegexpSubject(const RegexpSubject&) = delete;
  RegexpSubject& operator=(const RegexpSubject&) = delete;
  ~RegexpSubject() = default;

  // A NUL follows it.
  std::string_view utf8() const { return utf8_; }
  // May be false although only characters before the start are not ASCII.
  bool is_ascii() const { return is_ascii_; }
  // The index in the string of the character that lies `offset` bytes into utf8().
  std::size_t index_at(std::size_t offset) const;

private:
  std::size_t start_;
  std::string short_text_;
  std::string_view utf8_;
  bool is_ascii_;
};

} // namespace lode
