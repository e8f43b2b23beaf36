// if, and the forms that stand for a chain of them.
#include "runtime/expander/expander.h"

#include "runtime/expander/surveyor.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

// A longer list of a case clause is searched by memv.
constexpr std::size_t most_inline_comparisons = 12;

Node* expand_if(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2, 3);
  return nodes::make(NodeKind::If, {expand(operands[0], scope), expand(operands[1], scope),
                                    expand_sequence(operands.subspan(2), scope)});
}

template <bool sense> Node* expand_when(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  Node* test = expand(operands[0], scope);
  Node* body = expand_sequence(operands.subspan(1), scope);
  return sense ? nodes::conditional(test, body, nodes::unspecified())
               : nodes::conditional(test, nodes::unspecified(), body);
}

// Builds a chain of nodes from its start, each with a hole for the next.
class Chain {
public:
  void add(Node* link, Node*& hole) { *std::exchange(hole_, &hole) = link; }
  Node* finish(Node* last) {
    *hole_ = last;
    return first_;
  }

  void add_either(Node* value) {
    Node* either = nodes::make(NodeKind::Or, {value, nullptr});
    add(either, either->parts[1]);
  }
  void add_case(Node* test, Node* result) {
    Node* choice = nodes::conditional(test, result, nullptr);
    add(choice, choice->parts[2]);
  }

private:
  Node* first_ = nullptr;
  Node** hole_ = &first_;
};

template <bool is_and> Node* expand_logical(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 0);
  if (operands.empty()) return nodes::constant(Value::boolean(is_and));
  Chain chain;
  for (const Value operand : operands.first(operands.size() - 1)) {
    if (is_and) {
      Node* choice = nodes::conditional(expand(operand, scope), nullptr, nodes::constant(False));
      chain.add(choice, choice->parts[1]);
    } else {
      chain.add_either(expand(operand, scope));
    }
  }
  return chain.finish(expand(operands.back(), scope));
}

Forms parts_of_clause(Value clause, Value whole, std::size_t least) {
  const Parts parts = parts_of(clause);
  if (!parts.tail.is_null() || parts.items.size() < least)
    bad_form("invalid clause", whole, clause);
  return parts.items;
}

bool is_arrow_at(Forms clause, std::size_t index, Scope* scope, Value whole) {
  if (clause.size() <= index) return false;
  const bool has_one_receiver = clause.size() == index + 2;
  if (!has_one_receiver && !is_named(clause[index], "=>"_symbol)) return false;
  if (!is_keyword(clause[index], "=>"_symbol, scope)) return false;
  if (!has_one_receiver) bad_form("wrong number of receiver expressions", whole, list_from(clause));
  return true;
}

bool is_else_clause(const Value& clause, Forms clauses, Value head, Scope* scope, Value whole) {
  if (!is_keyword(head, "else"_symbol, scope)) return false;
  if (&clause != &clauses.back()) bad_form("else must be the last clause", whole, clause);
  return true;
}

// SRFI 61: (generator guard => receiver)
void add_guarded_clause(Chain& chain, Node* generator, Forms clause, Scope* scope) {
  const std::span all = arena::array<Local*>(1);
  all[0] = nodes::temporary();
  const auto spread_to = [&](Value procedure) {
    return nodes::call(
        {nodes::core("apply"_symbol), expand(procedure, scope), nodes::local(all[0])});
  };
  Node* choice = nodes::make(NodeKind::If, {spread_to(clause[1]), spread_to(clause[3]), nullptr});
  Node* receive = nodes::make(NodeKind::Receive, {generator});
  receive->lambda = nodes::lambda({{.has_rest = true}, all, choice})->lambda;
  chain.add(receive, choice->parts[2]);
}

Node* expand_cond(Value form, Scope* scope) {
  const Forms clauses = operands_of(form, 1);
  Chain chain;
  for (const Value& clause_form : clauses) {
    const Nesting nesting(clause_form);
    const Forms clause = parts_of_clause(clause_form, form, 1);
    if (is_else_clause(clause_form, clauses, clause[0], scope, form))
      return chain.finish(expand_sequence(parts_of_clause(clause_form, form, 2).subspan(1), scope));
    Node* test = expand(clause[0], scope);
    if (clause.size() == 1) {
      chain.add_either(test);
    } else if (is_arrow_at(clause, 1, scope, form)) {
      Local* value = nodes::temporary();
      Node* choice =
          nodes::conditional(nodes::local(value),
                             nodes::call({expand(clause[2], scope), nodes::local(value)}), nullptr);
      chain.add(nodes::let(value, test, choice), choice->parts[2]);
    } else if (is_arrow_at(clause, 2, scope, form)) {
      add_guarded_clause(chain, test, clause, scope);
    } else {
      chain.add_case(test, expand_sequence(clause.subspan(1), scope));
    }
  }
  return chain.finish(nodes::unspecified());
}

Node* is_among(Local* key, Value data, Value whole) {
  const Forms items = list_of(data, whole);
  if (items.size() > most_inline_comparisons || items.empty())
    return nodes::call(
        {nodes::core("memv"_symbol), nodes::local(key), nodes::constant(strip_syntax(data))});
  const auto compare = [&](Value datum) {
    return nodes::call(
        {nodes::core("eqv?"_symbol), nodes::local(key), nodes::constant(strip_syntax(datum))});
  };
  Chain chain;
  for (const Value datum : items.first(items.size() - 1)) chain.add_either(compare(datum));
  return chain.finish(compare(items.back()));
}

Node* expand_case(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  const Forms clauses = operands.subspan(1);
  Local* key = nodes::temporary();
  Node* value = expand(operands[0], scope);
  Chain chain;
  Node* otherwise = nodes::unspecified();
  for (const Value& clause_form : clauses) {
    const Nesting nesting(clause_form);
    const Forms clause = parts_of_clause(clause_form, form, 2);
    Node* result = is_arrow_at(clause, 1, scope, form)
                       ? nodes::call({expand(clause[2], scope), nodes::local(key)})
                       : expand_sequence(clause.subspan(1), scope);
    if (is_else_clause(clause_form, clauses, clause[0], scope, form)) {
      otherwise = result;
    } else if (!parts_of(clause[0]).tail.is_null()) {
      bad_form("invalid clause", form, clause_form);
    } else {
      chain.add_case(is_among(key, clause[0], form), result);
    }
  }
  if (expansion->surveyor != nullptr) expansion->surveyor->note_case(clauses);
  return nodes::let(key, value, chain.finish(otherwise));
}

constexpr std::array table{
    special_form<expand_if>("if"),
    special_form<expand_when<true>>("when"),
    special_form<expand_when<false>>("unless"),
    special_form<expand_logical<true>>("and"),
    special_form<expand_logical<false>>("or"),
    special_form<expand_cond>("cond"),
    special_form<expand_case>("case"),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
