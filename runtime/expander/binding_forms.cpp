// let and its kin, and do.
#include "runtime/expander/expander.h"

namespace lode {
namespace {

struct Bound {
  Value name;
  Value init;
  Value step = Absent;
};

std::span<Bound> parse_bindings(Value bindings, Value whole, std::size_t most = 2) {
  const Forms items = list_of(bindings, whole);
  const std::span bounds = arena::array<Bound>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Forms parts = list_of(items[i], whole, 2, most);
    bounds[i] = {parts[0], parts[1], parts.size() > 2 ? parts[2] : Absent};
  }
  return bounds;
}

// Binds `loop` to a procedure of the variables, and calls it with their first values.
template <class Body>
Node* expand_loop(Local* loop, std::span<Bound> bounds, Scope* outer, Scope* inner, Value whole,
                  Body body) {
  if (bounds.size() > UINT16_MAX) bad_form("past the limit of 65,535 variables", whole);
  ArenaVector<Node*> call{nodes::local(loop)};
  const std::span parameters = arena::array<Local*>(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    call.push_back(expand(bounds[i].init, outer));
    parameters[i] = bind_variable(inner, bounds[i].name, whole);
  }
  Node* procedure =
      nodes::lambda({{.required = static_cast<std::uint16_t>(bounds.size())}, parameters, body()});
  return nodes::let(loop, procedure, nodes::make(NodeKind::Call, call));
}

Node* expand_named_let(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 3);
  auto* named = make<Scope>(scope);
  Local* loop = bind_variable(named, operands[0], form);
  auto* inner = make<Scope>(named);
  return expand_loop(loop, parse_bindings(operands[1], form), scope, inner, form,
                     [&] { return expand_body(operands.subspan(2), inner, form); });
}

Node* expand_let(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  if (is_identifier(operands[0])) return expand_named_let(form, scope);
  auto* inner = make<Scope>(scope);
  nodes::BlockBuilder block;
  for (const Bound& bound : parse_bindings(operands[0], form))
    block.bind(bind_variable(inner, bound.name, form), expand(bound.init, scope));
  return block.finish(expand_body(operands.subspan(1), inner, form));
}

Node* expand_let_star(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  nodes::BlockBuilder block;
  for (const Bound& bound : parse_bindings(operands[0], form)) {
    Node* value = expand(bound.init, scope);
    scope = make<Scope>(scope);
    block.bind(bind_variable(scope, bound.name, form), value);
  }
  return block.finish(expand_body(operands.subspan(1), scope, form));
}

template <bool is_sequential> Node* expand_letrec(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  const std::span bounds = parse_bindings(operands[0], form);
  auto* inner = make<Scope>(scope);
  ArenaVector<Local*> locals;
  ArenaVector<Node*> values;
  for (const Bound& bound : bounds) locals.push_back(bind_variable(inner, bound.name, form));
  for (const Bound& bound : bounds) values.push_back(expand(bound.init, inner));
  Node* body = expand_body(operands.subspan(1), inner, form);

  // letrec assigns after it has computed all values. That shows when a continuation comes back to
  // one of them after a set!.
  nodes::BlockBuilder block;
  nodes::BlockBuilder assignments;
  const auto is_delayed = [&](std::size_t i) {
    return !is_sequential && locals[i]->is_assigned && values[i]->kind == NodeKind::Call;
  };
  for (std::size_t i = 0; i < locals.size(); ++i)
    if (is_delayed(i)) block.bind(locals[i], nodes::unspecified());
  for (std::size_t i = 0; i < locals.size(); ++i) {
    Local* holder = is_delayed(i) ? nodes::temporary() : locals[i];
    block.bind(holder, values[i]);
    if (is_delayed(i)) assignments.run(nodes::set_local(locals[i], nodes::local(holder)));
  }
  return block.finish(assignments.finish(body));
}

Node* expand_do(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2);
  const std::span bounds = parse_bindings(operands[0], form, 3);
  const Forms ending = list_of(operands[1], form, 1);
  Local* loop = nodes::temporary("loop"_symbol);
  auto* inner = make<Scope>(scope);
  return expand_loop(loop, bounds, scope, inner, form, [&] {
    Node* test = expand(ending[0], inner);
    Node* result = expand_sequence(ending.subspan(1), inner);
    nodes::BlockBuilder round;
    for (const Value statement : operands.subspan(2)) round.run(expand(statement, inner));
    ArenaVector<Node*> again{nodes::local(loop)};
    for (const Bound& bound : bounds)
      again.push_back(expand(bound.step != Absent ? bound.step : bound.name, inner));
    return nodes::conditional(test, result, round.finish(nodes::make(NodeKind::Call, again)));
  });
}

// (%with-loop-exits (break continue) loop). Only a loop that uses one of the two pays for them.
Node* expand_with_loop_exits(Value form, Scope* scope) {
  const Forms operands = operands_of(form, 2, 2);
  const Forms names = list_of(operands[0], form, 2, 2);
  auto* inner = make<Scope>(scope);
  const std::span exits = arena::array<Local*>(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) exits[i] = bind_variable(inner, names[i], form);
  Node* loop = expand(operands[1], inner);
  if (std::ranges::none_of(exits,
                           [](const Local* exit) { return exit->reads != 0 || exit->is_assigned; }))
    return loop;
  return nodes::call({nodes::core("%while"_symbol), nodes::lambda({{.required = 2}, exits, loop})});
}

constexpr std::array table{
    special_form<expand_let>("let"),
    special_form<expand_let_star>("let*"),
    special_form<expand_letrec<false>>("letrec"),
    special_form<expand_letrec<true>>("letrec*"),
    special_form<expand_do>("do"),
    special_form<expand_with_loop_exits>("%with-loop-exits", Visibility::Internal),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
