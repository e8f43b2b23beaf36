#include "runtime/modules/core.h"

#include "runtime/kernel/lock.h"
#include "runtime/modules/outdating.h"
#include "runtime/modules/registry.h"
#include "runtime/primitives/call.h"
#include "runtime/values/fluid.h"
#include "runtime/values/list.h"
#include "runtime/values/macro.h"

namespace lode {
namespace {

// In the `extra` of a variable of the core.
constexpr std::uint16_t is_internal = 1;
constexpr std::uint16_t is_pending = 2;

CoreSource* source = nullptr;
IdentityMap<Symbol*, Variable*> variables;
IdentityMap<const Variable*, Variable*> copies_as_built;

Value run_definition(const Primitive* primitive, Symbol* name) {
  const Value value = primitive->function(nullptr, 0);
  if (auto* macro = value.try_as<Macro>()) macro->name_if_unnamed(name, the_internal_module);
  return value;
}

void give_value(Symbol* name, Variable* variable) {
  variable->extra &= ~is_pending;
  if (variable->is_bound()) return; // the program has set it already
  const Primitive* primitive = source->find(name)->primitive;
  const Unwatched unwatched;
  const NoSwitch until_it_has_a_value;
  try {
    if (primitive == nullptr) {
      source->define(name);
    } else {
      variable->value = run_definition(primitive, name);
    }
  } catch (...) { // out of stack or memory, so perhaps not next time
    variable->extra |= is_pending;
    throw;
  }
  variable->flags |= Variable::builtin;
  if (primitive != nullptr && variable->value.is<Macro>()) variable->flags |= Variable::fixed;
}

Variable* bind(Symbol* name) {
  const std::optional<CoreEntry> entry = source->find(name);
  if (!entry) {
    name->flags |= Symbol::not_in_core;
    return nullptr;
  }
  auto* variable = make<Variable>();
  variable->size = name->hash;
  if (entry->visibility == Visibility::Internal) variable->extra = is_internal;
  variables.set(name, variable);
  if (entry->primitive != nullptr && entry->primitive->kind < PrimitiveKind::Definition) {
    variable->value = entry->primitive;
    variable->flags = Variable::stable | Variable::builtin | Variable::fixed;
  } else if (entry->is_macro) {
    give_value(name, variable);
  } else {
    variable->extra |= is_pending;
  }
  return variable;
}

Module* make_named_module(Value name) {
  auto* module = make<Module>();
  module->name = name;
  module->kind = "directory"_symbol;
  register_module(module_key(name), module);
  return module;
}

} // namespace

void start_modules(CoreSource& core) {
  source = &core;
  variables.reserve(150);
  the_root_module = make_named_module(list("guile"_symbol));
  the_root_module->public_interface = the_root_module;
  the_internal_module = make_named_module(list("lode"_symbol, "internal"_symbol));
  the_internal_module->public_interface = the_internal_module;
  the_internal_module->flags |= Module::builtin;

  Module* user = make_named_module(list("guile-user"_symbol));
  user->use(the_root_module);
  user->ensure_interface();
  set_current_module(user);
}

Variable* find_in_core(Symbol* name, Visibility visibility, Lookup lookup) {
  if ((name->flags & Symbol::not_in_core) != 0) return nullptr;
  Variable** known = variables.find(name);
  Variable* variable = known != nullptr ? *known : bind(name);
  if (visibility == Visibility::Internal) variable = as_built(variable);
  if (variable == nullptr || variable->extra == 0) return variable;
  if ((variable->extra & is_internal) != 0 && visibility == Visibility::Public) return nullptr;
  if ((variable->extra & is_pending) != 0 && lookup == Lookup::Full) give_value(name, variable);
  return variable;
}

void keep_as_built(const Variable* variable) {
  const bool is_setting = (variable->flags & Variable::fixed) == 0 &&
                          !variable->value.is<Parameter>() && !variable->value.is<Fluid>();
  if (is_setting || (variable->extra & is_internal) != 0) return;
  Symbol* name = nullptr;
  variables.for_each([&](Symbol* symbol, const Variable* known) {
    if (known == variable) name = symbol;
  });
  if (name == nullptr || copies_as_built.find(variable) != nullptr) return;
  copies_as_built.set(variable, make<Variable>(*variable));
  ++binding_changes;
  outdate_builtin_uses_of(name);
}

Variable* as_built(Variable* variable) {
  Variable* const* copy = variable != nullptr ? copies_as_built.find(variable) : nullptr;
  return copy != nullptr ? *copy : variable;
}

GcVector<Symbol*> core_names(Visibility visibility) {
  GcVector<Symbol*> names = source->names();
  if (visibility == Visibility::Public)
    std::erase_if(
        names, [](Symbol* name) { return source->find(name)->visibility != Visibility::Public; });
  return names;
}

const Primitive* core_primitive(std::string_view name) {
  return source->find(intern(name))->primitive;
}

Variable* core_variable(std::string_view name) {
  Symbol* symbol = intern(name);
  Variable* variable = find_in_core(symbol, Visibility::Internal, Lookup::Full);
  if (variable == nullptr || !variable->is_bound())
    misc_error("lode's core has no ~S", list(symbol));
  return variable;
}

Value core_value(std::string_view name) { return core_variable(name)->value; }

} // namespace lode
