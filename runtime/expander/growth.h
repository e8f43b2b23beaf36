// Stops a macro whose output grows for ever, which the limits on steps and nesting would not do in
// time. A form that is only large is let be: memory counts only while ever more is made at one
// step, or one use has been rewritten very many times.
#pragma once

#include "runtime/values/heap.h"

namespace lode {

// Of one top-level form.
class Growth {
public:
  // After a macro has rewritten `form`, given the heap's statistics before that, and how many
  // rewritings led to the form.
  void note_step(const heap::Statistics& before, Value form, std::size_t rewritings);
  // Before an expression at that depth is expanded.
  void note_expression(std::size_t depth) {
    if (depth > great_depth) [[unlikely]]
      note_deep_expression();
  }

private:
  static constexpr std::size_t great_depth = 1000;

  void note_deep_expression();

  std::size_t large_step_ = 0; // in bytes
  std::size_t increases_ = 0;  // steps that were larger than that
  std::size_t allocated_at_start_ = 0;
  std::size_t heap_at_start_ = 0; // zero before the first step
  std::size_t deep_expressions_ = 0;
};

} // namespace lode
