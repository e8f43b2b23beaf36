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
  // With no observer, it takes that of any expansion whose transformer is evaluating it.
  TopLevelForm(Value form, Situation situation, SourceFiles* files, ExpansionObserver* observer);

  SourcePosition position() const { return state_.form_position; }
  bool is_done() const { return waiting_.empty(); }
  // Expands in the destination's home.
  void expand_batch(ByteWriter& actions, Destination& destination);
  // Passes over a batch that has been run already.
  void skip_batch(Module* module);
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
};

} // namespace lode
