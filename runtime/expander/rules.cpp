#include "runtime/expander/rules.h"

#include "runtime/expander/expander.h"
#include "runtime/modules/core.h"

namespace lode {
namespace {

class RuleVariables final : public TemplateVariables {
public:
  ArenaVector<PatternVariable> variables;

  std::optional<TemplateVariable> find(Value identifier) override {
    for (std::size_t slot = 0; slot < variables.size(); ++slot)
      if (Identifier(variables[slot].identifier) == Identifier(identifier))
        return TemplateVariable{slot, variables[slot].depth};
    return std::nullopt;
  }
};

Value compile_rule(Value rule, const Notation& notation, Value whole) {
  const Forms parts = list_of(rule, whole, 2, 2);
  if (!bare(parts[0]).is_pair()) bad_syntax(whole, rule);
  RuleVariables found;
  const Value pattern = compile_pattern(cdr(unwrap(parts[0])), notation, found.variables);
  const Value filling = compile_template(parts[1], notation, found);
  return list(Value::fixnum(found.variables.size()), cons(make_piece(Piece::Anything), pattern),
              filling);
}

// As an expression, it gives a procedure.
Node* expand_syntax_rules(Value form, Scope* scope) {
  return nodes::call({nodes::core("%rules-transformer"_symbol),
                      nodes::constant(compile_rules(form, scope)),
                      nodes::constant(scope_constant(scope))});
}

// (define-syntax-rule (name . pattern) [documentation] template)
Value rewrite_syntax_rule(Value form, Scope* /*scope*/) {
  const Forms operands = operands_of(form, 2, 3);
  if (!bare(operands[0]).is_pair() || (operands.size() == 3 && !bare(operands[1]).is<String>()))
    bad_syntax(form);
  Value rules = list(list(operands[0], operands.back()));
  if (operands.size() == 3) rules = cons(operands[1], rules);
  return list(core_identifier("define-syntax"_symbol), car(unwrap(operands[0])),
              cons(core_identifier("syntax-rules"_symbol), cons(Null, rules)));
}

// A template that is a syntax-error is about the macro's use, so it is given that.
Value with_culprit(Value result, Value use) {
  if (!result.is_pair() || !is_named(car(result), "syntax-error"_symbol)) return result;
  const Macro* macro = resolve(Identifier(car(result)), scope_of_use()).macro;
  if (macro == nullptr || core_value("syntax-error") != macro) return result;
  return cons(car(result), cons(use, cdr(result)));
}

constexpr std::array table{
    special_form<expand_syntax_rules, Role::SyntaxRules>("syntax-rules"),
    rewriter<rewrite_syntax_rule>("define-syntax-rule"),
    internal("%apply-rules", Effect::Reports,
             "Rewrite FORM by the compiled RULES, which were written in SCOPE.",
             [](Value rules, Syntax* scope, Value form) {
               return apply_rules(rules, scope->context->scope, form, Wrapping::Always);
             }),
    internal("%macro-rules", Effect::None,
             "Return (rules . scope) if MACRO is a syntax-rules macro, and else #f.",
             [](Macro* macro) {
               if (macro->kind != MacroKind::Rules) return False;
               const Value rules = rules_of(macro);
               return cons(rules, scope_constant(macro->scope));
             }),
};
LODE_PRIMITIVES(table);

} // namespace

Value compile_rules(Value form, Scope* scope) {
  Forms operands = operands_of(form, 1);
  Notation notation{scope, {}, scope->ellipsis};
  if (is_identifier(operands[0])) {
    notation.ellipsis = operands[0];
    operands = operands_of(form, 2).subspan(1);
  }
  notation.literals = list_of(operands[0], form);
  if (!std::all_of(notation.literals.begin(), notation.literals.end(), is_identifier))
    bad_form("invalid literals list", form, operands[0]);
  ListBuilder rules;
  for (const Value& rule : operands.subspan(1)) {
    const bool is_documentation = &rule == &operands[1] && bare(rule).is<String>();
    rules.add(is_documentation ? bare(rule) : compile_rule(rule, notation, form));
  }
  return rules.finish();
}

Value apply_rules(Value rules, Scope* written_in, Value form, Wrapping wrapping) {
  for (const Value rule : Elements(rules)) {
    if (rule.is<String>()) continue;
    const ArenaScope scratch;
    const std::span slots = arena::array<Value>(static_cast<std::size_t>(car(rule).as_fixnum()));
    if (match_pattern(car(cdr(rule)), written_in, form, wrapping, slots.data()))
      return with_culprit(fill_template(car(cdr(cdr(rule))), written_in, wrapping, slots), form);
  }
  syntax_error(False, "source expression failed to match any pattern", form);
}

} // namespace lode
