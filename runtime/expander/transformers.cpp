// Making local macros and running macros' transformers.
#include "runtime/compiler/stored.h"
#include "runtime/expander/expander.h"
#include "runtime/expander/rules.h"
#include "runtime/expander/surveyor.h"

namespace lode {
namespace {

// The transformer sees the user's bare symbols as identifiers.
Value as_argument(Value form) {
  const auto* syntax = form.try_as<Syntax>();
  if (syntax != nullptr && syntax->context != nullptr) return form;
  return make<Syntax>(syntax != nullptr ? syntax->datum : form, expansion->user_context,
                      expansion->position);
}

Value evaluate_now(Value form, Scope* scope) {
  const ArenaScope scratch;
  const Temporarily phase(expansion->phase, new_phase());
  Node* thunk = nodes::lambda({{}, {}, expand(form, scope)}, True);
  Destination destination{Storage::Live, expansion->module, make<SourceFiles>(*expansion->files)};
  ByteWriter out;
  write_procedure(out, thunk, destination);
  const Origin* origin = destination.finish(out.view(), false);
  auto* code = make<Code>(std::string_view(origin->storage, out.size()), origin);
  return call(make<Closure>(code));
}

// Each is (keyword transformer).
template <class Visitor> void for_each_keyword(Value bindings, Value whole, Visitor visit) {
  for (const Value binding : list_of(bindings, whole)) {
    const Forms parts = list_of(binding, whole, 2, 2);
    if (!is_identifier(parts[0])) bad_syntax(whole, binding);
    visit(parts[0], parts[1]);
  }
}

template <Role role> Node* expand_let_syntax(Value form, Scope* scope) {
  const auto [inner, body] = enter_let_syntax(form, scope, role);
  return expand_body(body, inner, form);
}

bool is_lambda(Value form, Scope* scope) {
  if (!bare(form).is_pair() || !is_named(car(bare(form)), "lambda"_symbol)) return false;
  const Macro* macro = resolve(Identifier(first_of(form)), scope).macro;
  return macro != nullptr && macro->kind == MacroKind::Special && macro->name == "lambda"_symbol;
}

Node* expand_syntax_parameterize(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  Parameterized* entries = expansion->parameterized;
  for_each_keyword(operands[0], form, [&](Value keyword, Value transformer) {
    const Identifier name(keyword);
    const Macro* parameter = resolve(name, scope).macro;
    if (parameter == nullptr || !parameter->is_parameter)
      bad_form("invalid syntax parameter", form, keyword);
    entries = make<Parameterized>(parameter, nullptr, entries, transformer, scope, name.symbol,
                                  expansion->parameterized);
    // Few bodies use the parameters that a macro sets for them, and a lambda has no effects.
    if (!is_lambda(transformer, scope))
      entries->macro = make_local_macro(transformer, scope, name.symbol);
  });
  const Temporarily parameterized(expansion->parameterized, entries);
  return expand_body(operands.subspan(1), scope, form);
}

constexpr std::array table{
    special_form<expand_let_syntax<Role::LetSyntax>, Role::LetSyntax>("let-syntax"),
    special_form<expand_let_syntax<Role::LetrecSyntax>, Role::LetrecSyntax>("letrec-syntax"),
    special_form<expand_syntax_parameterize>("syntax-parameterize"),
};
LODE_PRIMITIVES(table);

} // namespace

Value apply_macro(const Meaning& keyword, Value form, Scope* scope) {
  Macro* macro = keyword.macro;
  if (expansion->surveyor != nullptr) expansion->surveyor->note_macro_use(keyword.global);
  if (macro->kind == MacroKind::Rewriter) return macro->rewriter(form, scope);
  const Temporarily invocation(expansion->invocation, {expansion->new_mark(), scope});
  if (watcher != nullptr) {
    const bool is_global = keyword.variable != nullptr && keyword.variable->value == macro;
    watcher->note_macro(is_global ? &keyword.global : nullptr, macro);
  }
  if (macro->kind == MacroKind::Rules) {
    const Value rules = rules_of(macro);
    return apply_rules(rules, macro->scope, form, Wrapping::WhereNeeded);
  }
  return call(macro->transformer, {as_argument(form)});
}

Macro* as_parameterized(Macro* macro) {
  if (macro == nullptr || !macro->is_parameter) return macro;
  for (Parameterized* entry = expansion->parameterized; entry != nullptr; entry = entry->outer) {
    if (entry->parameter != macro) continue;
    const Temporarily as_it_was(expansion->parameterized, entry->around_form);
    if (entry->macro == nullptr)
      entry->macro = make_local_macro(entry->transformer, entry->scope, entry->name);
    return entry->macro;
  }
  return macro;
}

Macro* make_local_macro(Value transformer, Scope* scope, Symbol* name) {
  const Nesting nesting(transformer);
  const Head head = expand_head(transformer, scope);
  Macro* macro = head.role() == Role::SyntaxRules
                     ? Macro::from_rules(compile_rules(head.form, scope), scope)
                     : macro_from_value(evaluate_now(head.form, scope));
  macro->name_if_unnamed(name, nullptr);
  return macro;
}

std::pair<Scope*, Forms> enter_let_syntax(Value form, Scope* scope, Role role) {
  const Forms operands = operands_of(form, 1);
  auto* inner = make<Scope>(scope);
  for_each_keyword(operands[0], form, [&](Value keyword, Value transformer) {
    const Identifier name(keyword);
    if (inner->find(name.symbol, name.marks()) != nullptr)
      bad_form("duplicate bound keyword", form, keyword);
    Binding* binding = bind_locally(inner, name, BindingKind::Macro);
    binding->transformer = transformer;
    binding->transformer_scope = role == Role::LetrecSyntax ? inner : scope;
  });
  // Looking each up makes its macro, after any others that its transformer uses.
  for_each_keyword(operands[0], form, [&](Value keyword, Value /*transformer*/) {
    resolve(Identifier(keyword), inner);
  });
  return {inner, operands.subspan(1)};
}

} // namespace lode
