// Building the compiler's tree. Each node gets the position of the form being expanded.
#pragma once

#include "runtime/compiler/tree.h"
#include "runtime/expander/expansion.h"
#include "runtime/modules/core.h"

namespace lode::nodes {

using Nodes = std::span<Node* const>;

inline Node* make(NodeKind kind, Nodes parts = {}) {
  auto* node = arena::make<Node>(kind, expansion->position);
  node->parts = {arena::Allocator<Node*>().allocate(parts.size()), parts.size()};
  std::copy(parts.begin(), parts.end(), node->parts.begin());
  return node;
}

inline Node* make(NodeKind kind, std::initializer_list<Node*> parts) {
  return make(kind, Nodes(parts.begin(), parts.size()));
}

inline Node* constant(Value value) {
  Node* node = make(NodeKind::Constant);
  node->value = value;
  return node;
}

inline Node* unspecified() { return constant(Unspecified); }

inline Local* temporary(Symbol* name = "t"_symbol) { return arena::make<Local>(name); }

inline Node* local(Local* variable) {
  Node* node = make(NodeKind::Local);
  node->local = variable;
  ++variable->reads;
  return node;
}

inline Node* set_local(Local* variable, Node* value) {
  Node* node = make(NodeKind::SetLocal, {value});
  node->local = variable;
  variable->is_assigned = true;
  return node;
}

inline Node* global(const GlobalName& name) {
  Node* node = make(NodeKind::Global);
  node->global = arena::make<GlobalName>(name);
  return node;
}

inline Node* core(Symbol* name) { return global({name, {internal_module()}}); }
inline Node* call(std::initializer_list<Node*> parts) { return make(NodeKind::Call, parts); }
inline Node* conditional(Node* test, Node* yes, Node* no) {
  return make(NodeKind::If, {test, yes, no});
}

inline Node* lambda(const LambdaClause& clause, Value name = False) {
  Node* node = make(NodeKind::Lambda);
  node->lambda = arena::make<Lambda>(name, Null, std::span(arena::make<LambdaClause>(clause), 1));
  return node;
}

// Gives an unnamed procedure the name of the variable that it is bound to.
inline Node* named(Node* value, Symbol* name) {
  if (value->kind == NodeKind::Lambda && value->lambda->name.is_false()) value->lambda->name = name;
  return value;
}

class BlockBuilder {
public:
  void bind(Local* variable, Node* value) {
    locals_.push_back(variable);
    values_.push_back(variable != nullptr ? named(value, variable->name) : value);
  }
  void run(Node* statement) { bind(nullptr, statement); }

  Node* finish(Node* body) {
    if (locals_.empty()) return body;
    values_.push_back(body);
    Node* block = make(NodeKind::Block);
    block->parts = values_;
    block->locals = locals_.data();
    return block;
  }

private:
  ArenaVector<Local*> locals_;
  ArenaVector<Node*> values_;
};

inline Node* let(Local* variable, Node* value, Node* body) {
  BlockBuilder block;
  block.bind(variable, value);
  return block.finish(body);
}

} // namespace lode::nodes
