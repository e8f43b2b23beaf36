// Reads the top-level forms of a source file from its bytes, with their positions.
#pragma once

#include "reader/read_error.h"
#include "runtime/values/syntax.h"

#include <string_view>

namespace lode {

struct Bytevector;

// A place between two top-level forms, which a compiled file can store.
struct ReaderMark {
  std::size_t offset = 0;       // into the decoded text
  std::uint32_t directives = 0; // what #!fold-case and its kin have set so far
  bool operator==(const ReaderMark&) const = default;
};

// Lives in the collected heap and owns no other memory, since its destructor never runs.
class SourceReader {
public:
  // Copies and decodes `bytes`: byte-order marks, `coding:` declarations and line ends. Raises
  // read-error for a binary or an unknown encoding.
  static SourceReader* open(std::string_view bytes, SourceId source);

  // The next form, or Eof. Each list and string in it is wrapped in a Syntax with its position and
  // no context, and so is the form itself when it is not a list. Nothing inside a vector or under a
  // datum label is wrapped, nor is (). Strings are read-only. Raises read-error.
  Value next_form();

  ReaderMark mark() const;
  void seek(ReaderMark mark);
  // Of the text that the last next_form() or seek() passed, the byte after it, and where it stands.
  std::uint64_t hash_of_last_stretch() const;
  std::size_t text_size() const { return text().size() - 1; }
  // As if #!fold-case came next.
  void fold_case();
  // Whether only blanks and comments to the end of a line are left.
  bool is_plainly_at_end() const { return next_plain_offset() == text_size(); }
  // Of what follows such blanks and comments.
  SourcePosition next_position() const;

private:
  std::string_view text() const; // with a NUL at its end
  std::size_t next_plain_offset() const;
  void move_to(ReaderMark mark, Place place);
  SourceReader(Bytevector* text, SourceId source) : text_(text), source_(source) {}

  Bytevector* text_;
  SourceId source_;
  ReaderMark mark_;
  Place place_{1, 0};
  std::size_t stretch_start_ = 0;
  Place stretch_place_{1, 0};
};

} // namespace lode
