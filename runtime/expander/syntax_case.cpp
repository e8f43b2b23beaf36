// syntax-case and syntax, and what their code calls at run time.
#include "runtime/expander/expander.h"
#include "runtime/expander/rules.h"

namespace lode {
namespace {

class ScopeVariables final : public TemplateVariables {
public:
  explicit ScopeVariables(Scope* scope) : scope_(scope) {}
  ArenaVector<Local*> used;

  std::optional<TemplateVariable> find(Value identifier) override {
    const Binding* binding = find_local_binding(Identifier(identifier), scope_);
    if (binding == nullptr || binding->kind != BindingKind::Pattern) return std::nullopt;
    if (binding->phase != expansion->phase)
      syntax_error(False, "identifier out of context", identifier);
    const auto slot = static_cast<std::size_t>(std::find(used.begin(), used.end(), binding->local) -
                                               used.begin());
    if (slot == used.size()) used.push_back(binding->local);
    return TemplateVariable{slot, binding->ellipsis_depth};
  }

private:
  Scope* scope_;
};

class NoVariables final : public TemplateVariables {
public:
  std::optional<TemplateVariable> find(Value /*identifier*/) override { return std::nullopt; }
};

// A template in which neither pattern variables nor ellipses mean anything.
Node* expand_quote_syntax(Value form, Scope* scope) {
  NoVariables none;
  const Value compiled = compile_template(operands_of(form, 1, 1)[0], {scope, {}, Absent}, none);
  return nodes::call({nodes::core("%fill"_symbol), nodes::constant(compiled),
                      nodes::constant(scope_constant(scope))});
}

Node* expand_syntax(Value form, Scope* scope) {
  ScopeVariables variables(scope);
  const Value compiled =
      compile_template(operands_of(form, 1, 1)[0], {scope, {}, scope->ellipsis}, variables);
  if (cdr(compiled).is_fixnum()) return nodes::local(variables.used[0]);
  ArenaVector<Node*> call{nodes::core("%fill"_symbol), nodes::constant(compiled),
                          nodes::constant(scope_constant(scope))};
  for (Local* variable : variables.used) call.push_back(nodes::local(variable));
  return nodes::make(NodeKind::Call, call);
}

// Returns the clause's code. `otherwise` is set to the place in it for the next clause's.
Node* expand_clause(Forms clause, const Notation& notation, Local* input, Node**& otherwise,
                    Value whole) {
  ArenaVector<PatternVariable> variables;
  const Value pattern = compile_pattern(clause[0], notation, variables);
  auto* inner = make<Scope>(notation.scope);
  Local* slots = nodes::temporary();
  nodes::BlockBuilder bindings;
  for (std::size_t slot = 0; slot < variables.size(); ++slot) {
    const auto [identifier, depth] = variables[slot];
    Local* local = bind_variable(inner, identifier, whole, BindingKind::Pattern);
    inner->find(Identifier(identifier).symbol, Identifier(identifier).marks())->ellipsis_depth =
        depth;
    bindings.bind(local, pattern.is_fixnum()
                             ? nodes::local(input)
                             : nodes::call({nodes::core("vector-ref"_symbol), nodes::local(slots),
                                            nodes::constant(Value::fixnum(slot))}));
  }
  Local* next = nodes::temporary();
  Node* fender = clause.size() == 3 ? expand(clause[1], inner) : nodes::constant(True);
  Node* body = bindings.finish(
      nodes::conditional(fender, expand(clause.back(), inner), nodes::call({nodes::local(next)})));
  if (!pattern.is_fixnum()) {
    Node* match = nodes::call(
        {nodes::core("%match"_symbol), nodes::local(input), nodes::constant(pattern),
         nodes::constant(Value::fixnum(variables.size())),
         nodes::constant(notation.literals.empty() ? False : scope_constant(notation.scope))});
    body = nodes::let(
        slots, match,
        nodes::conditional(nodes::local(slots), body, nodes::call({nodes::local(next)})));
  }
  Node* rest = nodes::lambda({});
  otherwise = &rest->lambda->clauses[0].body;
  return nodes::let(next, rest, body);
}

Node* expand_syntax_case(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  const Notation notation{scope, list_of(operands[1], form), scope->ellipsis};
  if (!std::all_of(notation.literals.begin(), notation.literals.end(), is_identifier))
    bad_form("invalid literals list", form, operands[1]);
  Local* input = nodes::temporary();
  Node* value = expand(operands[0], scope);
  Node* first = nullptr;
  Node** hole = &first;
  for (const Value clause : operands.subspan(2)) {
    const Nesting nesting(clause);
    Node** place = hole;
    *place = expand_clause(list_of(clause, form, 2, 3), notation, input, hole, form);
  }
  *hole = nodes::call({nodes::core("%no-match"_symbol), nodes::local(input)});
  return nodes::let(input, value, first);
}

Node* expand_with_ellipsis(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  if (!is_identifier(operands[0])) bad_syntax(form);
  auto* inner = make<Scope>(scope);
  inner->ellipsis = operands[0];
  return expand_body(operands.subspan(1), inner, form);
}

Value match(Value form, Value pattern, std::size_t count, Value scope) {
  const ArenaScope scratch;
  const std::span slots = arena::array<Value>(count);
  Scope* written_in = scope.is<Syntax>() ? scope.as<Syntax>()->context->scope : nullptr;
  return match_pattern(pattern, written_in, form, Wrapping::Always, slots.data())
             ? make_vector(slots)
             : False;
}

constexpr std::array table{
    special_form<expand_syntax_case>("syntax-case"),
    special_form<expand_syntax>("syntax"),
    special_form<expand_quote_syntax>("quote-syntax"),
    special_form<expand_with_ellipsis>("with-ellipsis"),
    internal("%match", Effect::Reports,
             "Return a vector of the COUNT variables of PATTERN in FORM, or #f.",
             [](Value form, Value pattern, std::size_t count, Value scope) {
               return match(form, pattern, count, scope);
             }),
    internal("%fill", Effect::None,
             "Return TEMPLATE, which was written in SCOPE, with VALUES for its variables.",
             [](Value compiled, Syntax* scope, Rest slots) {
               return fill_template(compiled, scope->context->scope, Wrapping::Always, slots);
             }),
    internal("%no-match", Effect::None,
             "Raise the error for a FORM that no clause of a syntax-case takes.",
             [](Value form) {
               syntax_error(False, "source expression failed to match any pattern", form);
             }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
