#include "runtime/expander/macro.h"

#include "runtime/compiler/constants.h"
#include "runtime/expander/forms.h"
#include "runtime/vm/call.h"
#include "runtime/vm/procedures.h"

namespace lode {

Macro* Macro::from_special(Special special, Role role) {
  auto* macro = make<Macro>(MacroKind::Special);
  macro->special = special;
  macro->role = role;
  return macro;
}

Macro* Macro::from_rewriter(Rewriter rewriter) {
  auto* macro = make<Macro>(MacroKind::Rewriter);
  macro->rewriter = rewriter;
  return macro;
}

Macro* Macro::from_rules(Value rules, Scope* scope) {
  auto* macro = make<Macro>(MacroKind::Rules);
  macro->transformer = rules;
  macro->scope = scope;
  return macro;
}

Macro* Macro::from_stored_rules(std::string_view stored, const Origin* origin) {
  auto* macro = make<Macro>(MacroKind::Rules);
  macro->stored_rules = stored;
  macro->origin = origin;
  return macro;
}

Macro* Macro::from_value(Value transformer) {
  if (auto* macro = transformer.try_as<Macro>()) return make<Macro>(*macro);
  if (!is_procedure(transformer))
    syntax_error(False, "a macro's transformer must be a procedure", transformer);
  auto* macro = make<Macro>(MacroKind::Procedure);
  macro->transformer = transformer;
  macro->takes_assignment = is_variable_transformer(transformer);
  return macro;
}

void Macro::name_if_unnamed(Symbol* new_name, Module* module) {
  if (name != nullptr) return;
  name = new_name;
  home = module;
}

Value Macro::rules() {
  if (transformer == Absent) {
    ByteCursor in(stored_rules);
    transformer = read_constant(in, *origin);
    scope = Scope::of({origin->home});
  }
  return transformer;
}

bool is_variable_transformer(Value procedure) {
  return given_property(procedure, "variable-transformer"_symbol).value_or(False).is_true();
}

} // namespace lode
