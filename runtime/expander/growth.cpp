#include "runtime/expander/growth.h"

#include "runtime/expander/forms.h"

namespace lode {
namespace {

constexpr std::size_t kibibyte = 1024;
constexpr std::size_t mebibyte = kibibyte * kibibyte;
constexpr std::size_t most_kept = 192 * mebibyte;
constexpr std::size_t most_allocated = 2048 * mebibyte;
constexpr std::size_t most_deep_expressions = 1'000'000;
constexpr std::size_t many_rewritings = 50'000;

// A few increases may be chance. Output that multiplies cannot wait for many.
bool is_trend(std::size_t increases, std::size_t step) {
  return increases >= (step >= 16 * mebibyte ? 6 : 16);
}

} // namespace

void Growth::note_step(const heap::Statistics& before, Value form, std::size_t rewritings) {
  if (heap_at_start_ == 0) {
    allocated_at_start_ = before.allocated_bytes;
    heap_at_start_ = before.heap_bytes;
  }
  const heap::Statistics after = heap::statistics();
  const std::size_t step =
      std::max(after.allocated_bytes, before.allocated_bytes) - before.allocated_bytes;
  bool is_growing = false;
  if (step > large_step_) {
    // One step that loads a module must not hide all that follow.
    large_step_ = std::min(step, large_step_ + large_step_ / 2 + 8 * kibibyte);
    is_growing = is_trend(++increases_, step);
  }
  const bool keeps_too_much = after.heap_bytes > heap_at_start_ + most_kept;
  const bool makes_too_much = after.allocated_bytes > allocated_at_start_ + most_allocated;
  if (!(keeps_too_much && (is_growing || rewritings >= many_rewritings)) &&
      !(makes_too_much && is_growing))
    return;
  const Value keyword = bare(bare(form).is_pair() ? car(bare(form)) : form);
  syntax_error(keyword.is<Symbol>() ? keyword : False,
               "a macro never stops growing: the limit is 192 MiB kept, or 2 GiB allocated", False);
}

void Growth::note_deep_expression() {
  if (++deep_expressions_ > most_deep_expressions)
    syntax_error(False,
                 "a form never stops growing: the limit is 1,000,000 expressions that are "
                 "over 1,000 levels deep",
                 False);
}

} // namespace lode
