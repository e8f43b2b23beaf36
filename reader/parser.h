// Reads one datum from a scanner. Unfinished data wait on a stack of frames in place of C++'s, so
// depth is bounded by nesting_limit alone.
#pragma once

#include "reader/datum_labels.h"
#include "reader/scanner.h"
#include "reader/settings.h"

namespace lode {

struct Symbol;

inline constexpr std::size_t nesting_limit = 100'000;

enum class ReadingFor : std::uint8_t {
  Datum,  // read
  Syntax, // read-syntax: every datum is wrapped
  Code,   // a source file: lists and strings are wrapped, and strings are read-only
  Data,   // a catalog or manifest: no options and no extensions
};

// Lives on the C++ stack, where the collector sees it.
class Parser {
public:
  Parser(Scanner& scanner, ReadingFor purpose, Directives directives = {});
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  // Eof at the end of input. To be called once.
  Value read();

  Directives directives() const { return directives_; }
  Place start() const { return start_; } // of the datum that was read

  // Adds (pair . line of its car) to `*lines` for each pair that is read.
  void collect_lines(Value* lines) { lines_ = lines; }

private:
  enum class Awaits : std::uint8_t {
    Element,       // of a list
    Tail,          // after a dot
    Close,         // after the tail
    Quoted,        // `head` is the symbol that the quote stands for
    KeywordName,   // after a bare #:
    LabelledDatum, // `head` is the label
    Comment,       // after #;
  };
  enum class Builds : std::uint8_t { List, Vector, Bytevector };

  struct Frame {
    Value head;
    Pair* last;
    Place start;
    Awaits awaits;
    Builds builds;
    char closing;
  };

  // The steps return Absent when they have only pushed a frame or passed over a comment.
  Value step(char32_t c);
  Value read_token();
  Value read_after_hash();
  Value read_prefixed_number(char32_t prefix);
  Value read_label(char32_t first_digit);
  Value read_by_extension(Value procedure, char32_t c);
  void read_directive();
  void skip_block_comment();

  Value push(Awaits awaits, Value head = Null);
  Value push_sequence(Builds builds, char closing);
  Value close_sequence(char closing);
  Value make_bytes(Value elements) const;
  Value annotate(Value datum) const;
  Value deliver(Value datum);
  Pair* make_pair(Value element, Value rest, Place place);
  void take_directives(Directives directives);
  [[noreturn]] void fail_at_end();
  [[noreturn]] void refuse(std::string_view what) const;

  Frame& top() { return frames_[depth_ - 1]; }

  Scanner& scanner_;
  ReadingFor purpose_;
  Directives directives_;
  ReadOptions options_;
  Place start_{};
  std::size_t depth_ = 0;
  std::size_t bare_depth_ = 0; // how many open frames want their parts unwrapped
  std::array<Frame, 32> first_frames_;
  std::span<Frame> frames_ = first_frames_;
  DatumLabels labels_;
  Value* lines_ = nullptr;
};

} // namespace lode
