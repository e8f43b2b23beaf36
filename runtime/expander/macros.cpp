#include "runtime/expander/macros.h"

#include "runtime/collections/given_properties.h"
#include "runtime/compiler/constants.h"
#include "runtime/expander/forms.h"
#include "runtime/primitives/call.h"

namespace lode {

Macro* macro_from_value(Value transformer) {
  if (auto* macro = transformer.try_as<Macro>()) return make<Macro>(*macro);
  if (!is_procedure(transformer))
    syntax_error(False, "a macro's transformer must be a procedure", transformer);
  Macro* macro = Macro::from_procedure(transformer);
  macro->takes_assignment = is_variable_transformer(transformer);
  return macro;
}

Value rules_of(Macro* macro) {
  if (macro->transformer == Absent) {
    ByteCursor in(macro->stored_rules);
    macro->transformer = read_constant(in, *macro->origin);
    macro->scope = Scope::of({macro->origin->home});
  }
  return macro->transformer;
}

bool is_variable_transformer(Value procedure) {
  return given_property(procedure, "variable-transformer"_symbol).value_or(False).is_true();
}

} // namespace lode
