#include "runtime/compiler/simplification.h"

#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

// Whether an expression's place takes one value, or passes on all that it gives.
enum class Use : std::uint8_t { Operand, Result };

Node* simplified(Node* node, Use use);

bool is_constant(const Node* node) { return node->kind == NodeKind::Constant; }

// Such a variable has its value wherever it is used from here on, and keeps it.
bool is_steady(const Node* node) {
  return node->kind == NodeKind::Local && !node->local->is_assigned &&
         node->local->needed_early == nullptr;
}

// Each copy of any other constant would be an object of its own.
bool may_be_copied(Value constant) {
  return !constant.is_pointer() || constant.is<Symbol>() || constant.is<Keyword>();
}

bool can_stand_for(const Node* value, const Local* local) {
  if (local->is_assigned) return false;
  return is_steady(value) ||
         (is_constant(value) && (local->reads <= 1 || may_be_copied(value->value)));
}

void note_use(const Local* local) {
  if (local->needed_early != nullptr) *local->needed_early = true;
}

Node* simplified_block(Node* block, Use use) {
  const std::span locals = block->block_locals();
  // Once something refers ahead, code may run before a definition that stands above it.
  bool* refers_ahead = arena::make<bool>(false);
  for (Local* local : locals)
    if (local != nullptr) local->needed_early = refers_ahead;

  std::size_t kept = 0;
  for (std::size_t i = 0; i < locals.size(); ++i) {
    Local* local = locals[i];
    if (local != nullptr && block->parts[i]->kind == NodeKind::Lambda && !*refers_ahead)
      local->needed_early = nullptr;
    Node* value = simplified(block->parts[i], local != nullptr ? Use::Operand : Use::Result);
    if (local == nullptr && (is_constant(value) || is_steady(value))) continue;
    if (local != nullptr && !*refers_ahead) {
      local->needed_early = nullptr;
      if (can_stand_for(value, local)) {
        local->replacement = value;
        continue;
      }
    }
    locals[kept] = local;
    block->parts[kept++] = value;
  }
  Node* body = simplified(block->parts.back(), use);
  if (use == Use::Operand && kept == 1 && !*refers_ahead && is_steady(body) &&
      body->local == locals[0] && block->parts[0]->kind != NodeKind::Lambda)
    return block->parts[0];
  block->parts[kept] = body;
  block->parts = block->parts.first(kept + 1);
  return kept == 0 ? body : block;
}

void simplify_clauses(const Node* node) {
  for (LambdaClause& clause : node->lambda->clauses)
    clause.body = simplified(clause.body, Use::Result);
}

void turn_into_block(Node* call) {
  const LambdaClause& clause = call->parts[0]->lambda->clauses[0];
  std::rotate(call->parts.begin(), call->parts.begin() + 1, call->parts.end());
  call->parts.back() = clause.body;
  call->kind = NodeKind::Block;
  call->locals = clause.parameters.data();
}

Node* simplified(Node* node, Use use) {
  check_native_stack();
  const std::span parts = node->parts;
  switch (node->kind) {
  case NodeKind::Local:
    if (node->local->replacement != nullptr) return node->local->replacement;
    note_use(node->local);
    return node;
  case NodeKind::If:
    parts[0] = simplified(parts[0], Use::Operand);
    if (is_constant(parts[0])) return simplified(parts[parts[0]->value.is_true() ? 1 : 2], use);
    for (Node*& branch : parts.subspan(1)) branch = simplified(branch, use);
    return node;
  case NodeKind::Or:
    parts[0] = simplified(parts[0], Use::Operand);
    if (is_constant(parts[0]) && parts[0]->value.is_true()) return parts[0];
    parts[1] = simplified(parts[1], use);
    return is_constant(parts[0]) ? parts[1] : node;
  case NodeKind::Receive: parts[0] = simplified(parts[0], Use::Result); [[fallthrough]];
  case NodeKind::Lambda: simplify_clauses(node); return node;
  case NodeKind::Block: return simplified_block(node, use);
  case NodeKind::SetLocal: note_use(node->local); break;
  case NodeKind::Call:
    if (!parts[0]->takes_exactly(parts.size() - 1)) break;
    turn_into_block(node);
    return simplified_block(node, use);
  default: break;
  }
  for (Node*& part : parts) part = simplified(part, Use::Operand);
  return node;
}

} // namespace

void simplify(Node* lambda) { simplify_clauses(lambda); }

} // namespace lode
