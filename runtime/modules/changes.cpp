#include "runtime/modules/changes.h"

#include "runtime/values/identity_map.h"
#include "runtime/values/macro.h"

namespace lode {
namespace {

IdentityMap<std::uint64_t, bool> special_names;
bool has_aliases = false;

// No key may be zero.
std::uint64_t key_for(std::uint32_t name_hash) { return std::uint64_t{name_hash} + 1; }

// Patterns and templates seek these among all their names. Any other is found as a macro is.
bool is_sought_among_names(std::string_view keyword) {
  return keyword == "_" || keyword == "..." || keyword == "quasiquote" || keyword == "unquote" ||
         keyword == "unquote-splicing";
}

void note_special(std::uint32_t name_hash, Value value) {
  ++binding_changes;
  special_names.set(key_for(name_hash), true);
  const auto* macro = value.try_as<Macro>();
  if (macro != nullptr && macro->kind == MacroKind::Special && macro->name->hash != name_hash &&
      is_sought_among_names(macro->name->name()))
    has_aliases = true;
}

} // namespace

void note_new_value(const Variable* variable, Value value) {
  if (value.is<Macro>()) note_special(variable->size, value);
  if ((variable->flags & Variable::fixed) != 0) overrides.push_back(variable->size);
  if ((variable->flags & (Variable::assumed | Variable::fixed)) != 0 || variable->value.is<Macro>())
    ++binding_changes;
}

void note_new_binding(const Symbol* name, const Variable* variable) {
  if (variable != nullptr && (variable->size != name->hash || variable->value.is<Macro>())) {
    note_special(name->hash, variable->value);
  } else if ((name->flags & Symbol::assumed) != 0) {
    ++binding_changes;
  }
}

void note_unforeseeable(Symbol* name) {
  name->flags |= Symbol::in_a_module;
  note_special(name->hash, False);
}

void note_binder() {
  ++binding_changes;
  has_binders = true;
}

bool may_be_special(std::uint32_t name_hash) {
  return has_binders || special_names.find(key_for(name_hash)) != nullptr;
}

bool has_keyword_aliases() { return has_aliases; }

} // namespace lode
