// Expanding a top-level form into actions.
//
// A form that holds several, such as a begin, is scanned for definitions before any of them is
// expanded, and nothing is run until all are. An eval-when that acts at expansion time, as imports
// do, ends such a batch: its actions must run before the rest of the form can be expanded.
#pragma once

#include "runtime/compiler/actions.h"
#include "runtime/expander/expansion.h"

namespace lode {

// Which of eval-when's situations a form runs in.
enum class Situation : std::uint8_t { Load, Eval };

// Lives in the collected heap.
class TopLevelForm {
public:
  TopLevelForm(Value form, Situation situation, SourceFiles* files);

  // The form is a file's. See Expansion for the two numbers; the second is set before each batch.
  void set_identity(std::uint64_t identity);
  void set_salt(std::uint64_t salt) { state_.salt = salt; }
  // Before the first batch.
  void set_surveyor(Surveyor* surveyor);
  // Whether the latest batch made a name from a mark.
  bool has_made_names() const { return state_.has_made_names; }

  SourcePosition position() const { return state_.form_position; }
  bool is_done() const { return waiting_.empty(); }
  // Expands in the destination's home.
  void expand_batch(ByteWriter& actions, Destination& destination);
  // What is left of the form after a batch, as far as that batch has changed it. Reading those of
  // all the batches so far, in order, lets another run go on exactly where this one stood.
  void write_rest(ByteWriter& out, Destination& destination);
  void read_rest(ByteCursor in, const Origin& origin);
  // What it expands to, as core forms. Nothing is run.
  Value expand_for_show();

private:
  struct Waiting {
    Value form;   // Absent marks the end of a batch
    Scope* scope; // null for the top level
    SourcePosition position;
    std::size_t depth;
    Timing timing;
  };
  class Batch;

  Expansion state_;
  Situation situation_;
  GcVector<Waiting> waiting_; // the next is last
  std::size_t written_ = 0;   // how many of those write_rest() has written
};

} // namespace lode
