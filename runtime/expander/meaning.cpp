#include "runtime/expander/meaning.h"

#include "runtime/expander/expander.h"
#include "runtime/modules/core.h"

#include <charconv>

namespace lode {
namespace {

constinit Value bound_names = Null; // shared by all threads, as the symbols' flags are

// Each use of a macro that a macro has defined asks for the same ones.
Symbol* introduced_name(const Symbol* name, Marks marks) {
  struct Recent {
    const Symbol* name;
    Marks marks;
    Symbol* introduced;
  };
  constinit static std::array<Recent, 128> recent{};
  Recent& entry = recent[(name->hash ^ marks >> 1) % recent.size()];
  if (entry.name == name && entry.marks == marks) return entry.introduced;
  std::array<char, 16> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), marks, 16).ptr;
  entry = {name, marks, intern(std::string(name->name()).append("-").append(digits.cbegin(), end))};
  return entry.introduced;
}

// Comparing a macro's name needs no transformer, so the transformer's own templates may do it.
enum class Need : std::uint8_t { Identity, Transformer };

Meaning of_binding(Binding* binding, Need need = Need::Transformer) {
  if (need == Need::Transformer && binding->kind == BindingKind::Macro &&
      binding->macro == nullptr) {
    const Value transformer = std::exchange(binding->transformer, Absent);
    if (transformer == Absent)
      syntax_error(False, "a macro is used in its own transformer", binding->name);
    binding->macro = make_local_macro(transformer, binding->transformer_scope, binding->name);
    binding->macro->is_parameter = binding->is_parameter;
  }
  if (binding->global_name == nullptr) return {binding, binding->macro};
  return {nullptr, binding->macro, {binding->global_name, {expansion->module}}};
}

Variable* look_up_global(const GlobalName& name, Interest interest) {
  Module* module = name.module.seek();
  if (module != nullptr && name.is_public) {
    if (watcher != nullptr && !is_known_by_name(module))
      watcher->note_aspect(module, ModuleAspect::Interface);
    module = module->public_interface;
  }
  if (module == nullptr) return nullptr;
  return watcher != nullptr ? watcher->note_lookup(module, name.name, interest, Reach::Imports)
                            : variable_meant(module, name.name);
}

Meaning of_global(const GlobalName& name) {
  Variable* variable = look_up_global(name, Interest::Meaning);
  return {nullptr, variable != nullptr ? variable->value.try_as<Macro>() : nullptr, name, variable};
}

Binding* find_around(const Scope* scope, Symbol* name, Marks marks) {
  if ((name->flags & Symbol::bound_lexically) == 0) return nullptr;
  for (; scope != nullptr; scope = scope->parent)
    if (Binding* binding = scope->find(name, marks)) return binding;
  return nullptr;
}

Binding* find_pending(const ModuleReference& module, Symbol* name, Marks marks) {
  if (expansion == nullptr || expansion->pending == nullptr || module.module != expansion->module)
    return nullptr;
  return expansion->pending->find(name, marks);
}

// The mark of the present expansion can have named only what that expansion has defined.
Symbol* find_introduced(const ModuleReference& module, const Symbol* name, const Context* context) {
  if (module.peek() == internal_module() ||
      (expansion != nullptr && context->made_in == expansion->serial && !expansion->has_introduced))
    return nullptr;
  Symbol* introduced = introduced_name(name, context->marks);
  Module* home = module.seek();
  if (home != nullptr && watcher != nullptr && !home->has(Module::builtin))
    watcher->note_lookup(home, introduced, Interest::Identity, Reach::Own);
  return home != nullptr && home->find_local(introduced, Lookup::Peek) != nullptr ? introduced
                                                                                  : nullptr;
}

Meaning look_up(Identifier identifier, Scope* scope, Need need) {
  Symbol* name = identifier.symbol;
  for (const Context* context = identifier.context;; context = context->parent) {
    const Marks marks = context != nullptr ? context->marks : 0;
    if (Binding* binding = find_around(scope, name, marks)) return of_binding(binding, need);
    if (context == nullptr || marks != 0) {
      if (Binding* pending = find_pending(scope->module, name, marks))
        return of_binding(pending, need);
    }
    if (context == nullptr) return of_global({name, scope->module});
    if (marks % 2 == 1) {
      if (Symbol* introduced = find_introduced(scope->module, name, context))
        return of_global({introduced, scope->module});
    }
    scope = context->scope;
  }
}

bool are_same_global(const GlobalName& one, const GlobalName& other) {
  const Variable* variable = look_up_global(one, Interest::Identity);
  return variable == look_up_global(other, Interest::Identity) &&
         (variable != nullptr || one.name == other.name);
}

// Null if its module stays unloaded.
Variable* autoloaded_variable(Autoload& autoload) {
  using Outlook = Autoload::Outlook;
  const Module* provider = registered_module(module_key(autoload.module_name));
  if (provider == nullptr || provider->public_interface == nullptr) {
    if (autoload.outlook == Outlook::Unknown &&
        call(core_value("%plainly-defines?"), {autoload.module_name, autoload.name}).is_true())
      autoload.outlook = Outlook::NoMacro;
    if (autoload.outlook != Outlook::Unknown) return nullptr;
  }
  const Value found = call(core_value("%try-autoload"), {autoload.module_name, autoload.name});
  if (found == "failed"_symbol) autoload.outlook = Outlook::FailsToLoad;
  return autoload.variable = found.try_as<Variable>();
}

} // namespace

Variable* variable_meant(Module* module, Symbol* name) {
  if (Variable* variable = module->find(name, Lookup::Peek)) return variable;
  const Unwatched unwatched;
  Autoload* const* autoload = module->autoloads.find(name);
  return autoload != nullptr ? autoloaded_variable(**autoload) : module->find(name, Lookup::Full);
}

Meaning resolve(Identifier identifier, Scope* scope) {
  return look_up(identifier, scope, Need::Transformer);
}

const Binding* find_local_binding(Identifier identifier, const Scope* scope) {
  for (const Context* context = identifier.context;; context = context->parent) {
    const Binding* binding =
        find_around(scope, identifier.symbol, context != nullptr ? context->marks : 0);
    if (binding != nullptr || context == nullptr) return binding;
    scope = context->scope;
  }
}

Meaning resolve_reference(Value form, Role role) {
  const Forms operands = operands_of(form, 2, 2);
  if (!is_identifier(operands[1])) bad_syntax(form);
  Symbol* name = Identifier(operands[1]).symbol;
  if (role == Role::PrivateReference && is_named(operands[0], "primitive"_symbol))
    return of_global({name, {root_module()}});
  for (const Value part : list_of(operands[0], form))
    if (!is_identifier(part)) bad_syntax(form, operands[0]);
  ModuleReference module{nullptr, module_key(strip_syntax(operands[0]))};
  module.module = module.seek();
  if (Binding* pending = find_pending(module, name, 0)) return of_binding(pending);
  // By its key, even if it is the current module, since the code may be loaded into another.
  if (module.module != nullptr && is_known_by_name(module.module) &&
      module.module != internal_module())
    module.module = nullptr;
  return of_global({name, module, role == Role::PublicReference});
}

bool mean_the_same(Identifier one, Scope* one_scope, Identifier other, Scope* other_scope) {
  const Meaning a = look_up(one, one_scope, Need::Identity);
  const Meaning b = look_up(other, other_scope, Need::Identity);
  if (a.binding != nullptr || b.binding != nullptr) return a.binding == b.binding;
  if (a.global.name == b.global.name) {
    if (a.global.module.peek() == b.global.module.peek()) return true;
  } else if (!is_renamed(a.variable, a.global.name) && !is_renamed(b.variable, b.global.name)) {
    return false;
  }
  return are_same_global(a.global, b.global);
}

bool is_keyword(Value form, Symbol* name, Scope* scope) {
  if (!is_identifier(form)) return false;
  const Meaning meaning = resolve(Identifier(form), scope);
  if (meaning.binding != nullptr) return false;
  if (meaning.macro != nullptr)
    return meaning.global.name == name ||
           (meaning.macro->name == name && meaning.macro->kind == MacroKind::Special);
  if (meaning.global.name != name) return false;
  if (watcher != nullptr) watcher->note_reference(meaning.global, Interest::Boundness, nullptr);
  return meaning.variable == nullptr || !meaning.variable->is_bound();
}

bool is_alias_of(Value form, Symbol* keyword, Scope* scope) {
  // Seldom is there one, so the other names in patterns and templates need not be looked up.
  if (!has_keyword_aliases()) {
    if (watcher != nullptr) watcher->note_no_keyword_aliases();
    return false;
  }
  const Identifier identifier(form);
  const Scope* home = scope;
  for (const Context* context = identifier.context; context != nullptr; context = context->parent)
    home = context->scope;
  Module* module = home->module.peek();
  if (module == nullptr || module->autoloads.find(identifier.symbol) != nullptr) return false;
  const Variable* variable = look_up_global({identifier.symbol, {module}}, Interest::Meaning);
  const Macro* macro = variable != nullptr ? variable->value.try_as<Macro>() : nullptr;
  return macro != nullptr && macro->name == keyword && is_keyword(form, keyword, scope);
}

Binding* bind_locally(Scope* scope, Identifier identifier, BindingKind kind) {
  if ((identifier.symbol->flags & Symbol::bound_lexically) == 0)
    bound_names = cons(identifier.symbol, bound_names);
  identifier.symbol->flags |= Symbol::bound_lexically;
  return scope->bind(identifier.symbol, identifier.marks(), kind);
}

Value lexically_bound_names() { return bound_names; }

Symbol* top_level_name(Identifier identifier) {
  if (identifier.marks() % 2 == 0) return identifier.symbol;
  expansion->has_introduced = expansion->has_made_names = true;
  return introduced_name(identifier.symbol, identifier.marks());
}

} // namespace lode
