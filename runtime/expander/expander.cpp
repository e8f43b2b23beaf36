// Expanding an expression, and the special forms that belong to no family.
#include "runtime/expander/expander.h"

#include "runtime/expander/quoted_code.h"
#include "runtime/expander/surveyor.h"
#include "runtime/values/source_positions.h"

namespace lode {
namespace {

constexpr std::size_t nesting_limit = 30'000;
// Of one form into another, with no progress between.
constexpr std::size_t rewriting_limit = 2'000'000;

void take_position(Value form) {
  const SourcePosition position = position_in(form);
  if (position.is_known()) expansion->position = position;
}

bool is_reference(Role role) {
  return role == Role::PublicReference || role == Role::PrivateReference;
}

// What an identifier or a module reference means.
std::optional<Meaning> meaning_of(Value form, Scope* scope) {
  if (is_identifier(form)) return resolve(Identifier(form), scope);
  const Value datum = bare(form);
  if (!datum.is_pair() || !is_identifier(car(datum))) return std::nullopt;
  const Macro* macro = resolve(Identifier(first_of(form)), scope).macro;
  if (macro == nullptr || !is_reference(macro->role)) return std::nullopt;
  return resolve_reference(form, macro->role);
}

// What one of lode's own macros takes from the core is stored as the core's, which is shorter.
GlobalName shortest_name(const Meaning& meaning) {
  const auto& [name, module, is_public] = meaning.global;
  const bool is_from_library = module.module != nullptr && module.module != expansion->module &&
                               module.module->has(Module::builtin);
  if (is_from_library && meaning.variable != nullptr &&
      meaning.variable == find_in_core(name, Visibility::Internal, Lookup::Peek))
    return {name, {internal_module()}};
  return meaning.global;
}

Node* reference(const Meaning& meaning, Value form) {
  return meaning.binding != nullptr ? nodes::local(local_of(meaning.binding, form))
                                    : nodes::global(shortest_name(meaning));
}

const LambdaClause* only_clause(const Node* node) {
  if (node->kind != NodeKind::Lambda || node->lambda->clauses.size() != 1) return nullptr;
  const LambdaClause& clause = node->lambda->clauses[0];
  return clause.arity.optional == 0 && !clause.arity.has_keywords ? &clause : nullptr;
}

// (call-with-values producer (lambda formals ...)) needs neither closures nor a call.
Node* as_receive(Node* call) {
  if (call->parts.size() != 3 || only_clause(call->parts[2]) == nullptr) return call;
  Node* receive = nodes::make(NodeKind::Receive, {nodes::call({call->parts[1]})});
  receive->lambda = call->parts[2]->lambda;
  return receive;
}

Node* expand_call(const Head& head, Scope* scope) {
  const Parts parts = parts_of(head.form);
  if (!parts.tail.is_null()) syntax_error(False, "a call is not a proper list", head.form);
  Node* call = nodes::make(NodeKind::Call);
  call->parts = arena::array<Node*>(parts.items.size());
  call->parts[0] =
      head.has_meaning ? reference(head.meaning, parts.items[0]) : expand(parts.items[0], scope);
  for (std::size_t i = 1; i < parts.items.size(); ++i)
    call->parts[i] = expand(parts.items[i], scope);
  return is_call_with_values(head.meaning.variable) ? as_receive(call) : call;
}

Node* expand_quote(Value form, Scope* /*scope*/) {
  const Value datum = operands_of(form, 1, 1)[0];
  // Only code that is not stored keeps these very objects.
  const bool keeps_positions = expansion->loaded == nullptr || may_be_evaluated(datum);
  return nodes::constant(keeps_positions ? strip_syntax_keeping_positions(datum)
                                         : strip_syntax(datum));
}

Node* expand_begin(Value form, Scope* scope) {
  const Forms body = operands_of(form, 0);
  if (body.empty()) syntax_error(False, "sequence of zero expressions", form);
  return expand_sequence(body, scope);
}

// (set! (procedure argument ...) value) calls the procedure's setter.
Node* expand_setter_call(Value place, Value value, Scope* scope, Value whole) {
  ArenaVector<Node*> parts;
  for (const Value part : list_of(place, whole, 1)) parts.push_back(expand(part, scope));
  parts[0] = nodes::call({nodes::core("setter"_symbol), parts[0]});
  parts.push_back(expand(value, scope));
  return nodes::make(NodeKind::Call, parts);
}

// `load` is a macro only so as to know its caller's file. To programs it is a procedure.
bool stands_for_procedure(const Macro* macro) {
  return macro->name == "load"_symbol && macro->home == internal_module();
}

Node* expand_set(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2, 2);
  std::optional<Meaning> meaning = meaning_of(operands[0], scope);
  if (!meaning) return expand_setter_call(operands[0], operands[1], scope, form);
  meaning->macro = as_parameterized(meaning->macro);
  if (meaning->macro != nullptr && !stands_for_procedure(meaning->macro)) {
    if (!meaning->macro->takes_assignment)
      bad_form("not a variable transformer", form, operands[0]);
    return expand(apply_macro(*meaning, form, scope), scope);
  }
  Node* value = expand(operands[1], scope);
  if (meaning->binding != nullptr)
    return nodes::set_local(local_of(meaning->binding, operands[0]), value);
  Node* node = nodes::make(NodeKind::SetGlobal, {value});
  node->global = arena::make<GlobalName>(meaning->global);
  return node;
}

Node* expand_reference(Value form, Scope* scope) {
  Meaning meaning = *meaning_of(form, scope);
  meaning.macro = as_parameterized(meaning.macro);
  if (meaning.macro == nullptr) return reference(meaning, form);
  if (meaning.macro->kind == MacroKind::Special) bad_form("a keyword is used as a variable", form);
  return expand(apply_macro(meaning, operands_of(form, 2)[1], scope), scope);
}

Node* misplaced(Value form, Scope* /*scope*/) {
  bad_form("this keyword has no meaning here", form);
}

template <bool is_real> Node* expand_file_name(Value form, Scope* /*scope*/) {
  operands_of(form, 0, 0);
  Node* node = nodes::make(NodeKind::FileName);
  node->value = Value::boolean(is_real);
  return node;
}

Node* expand_source_location(Value form, Scope* scope) {
  const SourcePosition position = expansion->position;
  Node* file = expand_file_name<false>(form, scope);
  if (!position.is_known()) return nodes::constant(False);
  if (position.source() == SourceId::Unknown) file = nodes::constant(False);
  Node* cons = nodes::core("cons"_symbol);
  return nodes::call(
      {cons, nodes::call({cons, nodes::constant("filename"_symbol), file}),
       nodes::constant(source_alist({SourceId::Unknown, position.line(), position.column()}))});
}

constexpr std::array table{
    special_form<expand_quote>("quote"),
    special_form<expand_begin, Role::Begin>("begin"),
    special_form<expand_set>("set!"),
    special_form<expand_reference, Role::PublicReference>("@"),
    special_form<expand_reference, Role::PrivateReference>("@@"),
    special_form<expand_file_name<true>>("current-filename"),
    special_form<expand_source_location>("current-source-location"),
    special_form<misplaced>("else"),
    special_form<misplaced>("=>"),
    special_form<misplaced>("_"),
    special_form<misplaced>("..."),
    special_form<misplaced>("unquote"),
    special_form<misplaced>("unquote-splicing"),
    special_form<misplaced>("unsyntax"),
    special_form<misplaced>("unsyntax-splicing"),
};
LODE_PRIMITIVES(table);

} // namespace

Nesting::Nesting(Value form, std::size_t levels)
    : depth_(expansion->depth, expansion->depth + levels), position_(expansion->position) {
  take_position(form);
  if (expansion->depth > nesting_limit)
    syntax_error(False, "nesting is too deep: the expander's limit is 30,000 levels", False);
  check_native_stack();
}

Role Head::role() const {
  return meaning.macro != nullptr && !is_identifier(form) ? meaning.macro->role : Role::Expression;
}

Head expand_head(Value form, Scope* scope) {
  for (std::size_t steps = 0; steps < rewriting_limit; ++steps) {
    take_position(form);
    std::optional<Meaning> meaning;
    if (is_identifier(form)) {
      meaning = resolve(Identifier(form), scope);
    } else if (bare(form).is_pair()) {
      meaning = meaning_of(first_of(form), scope);
    }
    if (!meaning) return {form, {}};
    if (meaning->macro != nullptr && meaning->macro->is_parameter)
      meaning->macro = as_parameterized(meaning->macro);
    if (meaning->macro == nullptr || meaning->macro->kind == MacroKind::Special)
      return {form, *meaning, true};
    const heap::Statistics before = heap::statistics();
    const Value use = std::exchange(form, apply_macro(*meaning, form, scope));
    expansion->growth.note_step(before, use, steps);
  }
  syntax_error(False, "a macro never stops expanding: the limit is 2,000,000 steps", False);
}

Node* expand(Value form, Scope* scope) {
  const Nesting nesting(form);
  expansion->growth.note_expression(expansion->depth);
  const Head head = expand_head(form, scope);
  const Value datum = bare(head.form);
  if (head.meaning.macro != nullptr) {
    if (!datum.is_pair()) bad_form("a keyword is used as a variable", head.form);
    return head.meaning.macro->special(head.form, scope);
  }
  if (datum.is_pair()) return expand_call(head, scope);
  if (head.has_meaning) return reference(head.meaning, head.form);
  if (datum == Null) syntax_error(False, "unexpected syntax", head.form);
  return nodes::constant(strip_syntax(datum));
}

Node* expand_sequence(Forms forms, Scope* scope) {
  if (forms.empty()) return nodes::unspecified();
  nodes::BlockBuilder block;
  for (const Value form : forms.first(forms.size() - 1)) block.run(expand(form, scope));
  return block.finish(expand(forms.back(), scope));
}

Local* bind_variable(Scope* scope, Value identifier, Value whole, BindingKind kind) {
  if (!is_identifier(identifier)) bad_syntax(whole, identifier);
  const Identifier name(identifier);
  if (scope->find(name.symbol, name.marks()) != nullptr)
    bad_form("duplicate bound variable", whole, identifier);
  Local* local = nodes::temporary(name.symbol);
  if (expansion->surveyor != nullptr && kind == BindingKind::Variable)
    expansion->surveyor->note_local(local, name, scope);
  Binding* binding = bind_locally(scope, name, kind);
  binding->phase = expansion->phase;
  local->is_the_users = name.marks() == 0;
  return binding->local = local;
}

Local* local_of(const Binding* binding, Value form) {
  if (binding->kind == BindingKind::Pattern)
    syntax_error(False, "reference to pattern variable outside syntax form", form);
  if (binding->phase != expansion->phase) syntax_error(False, "identifier out of context", form);
  return binding->local;
}

bool is_call_with_values(const Variable* variable) {
  static const Variable* own = core_variable("call-with-values");
  return variable == own && (own->flags & Variable::builtin) != 0;
}

} // namespace lode
