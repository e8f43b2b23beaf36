#include "runtime/values/macro.h"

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

Macro* Macro::from_procedure(Value transformer) {
  auto* macro = make<Macro>(MacroKind::Procedure);
  macro->transformer = transformer;
  return macro;
}

void Macro::name_if_unnamed(Symbol* new_name, Module* module) {
  if (name != nullptr) return;
  name = new_name;
  home = module;
}

} // namespace lode
