#include "runtime/expander/quoted_code.h"

#include "runtime/expander/forms.h"
#include "runtime/values/error.h"

namespace lode {
namespace {

// Ends the search of a circular form.
constexpr std::size_t most_pairs_searched = 10'000;

bool names_eval(Value form, std::size_t& pairs) {
  check_native_stack();
  for (form = bare(form); form.is_pair(); form = bare(cdr(form))) {
    if (++pairs > most_pairs_searched) return false;
    if (names_eval(car(form), pairs)) return true;
  }
  return form == "eval"_symbol || form == "primitive-eval"_symbol;
}

} // namespace

bool may_be_evaluated(Value datum) {
  if (!bare(datum).is_pair() || !is_identifier(car(bare(datum)))) return false;
  if (!expansion->names_eval) {
    std::size_t pairs = 0;
    expansion->names_eval = names_eval(expansion->form, pairs);
  }
  return *expansion->names_eval;
}

} // namespace lode
