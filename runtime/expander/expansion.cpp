#include "runtime/expander/expansion.h"

#include "runtime/expander/form_hash.h"

namespace lode {

Marks Expansion::new_mark() {
  if (identity == 0) identity = hash_form(form);
  return combine(combine(identity, salt), ++marks_made);
}

Phase new_phase() {
  static std::uint32_t phases = 0;
  return static_cast<Phase>(++phases);
}

} // namespace lode
