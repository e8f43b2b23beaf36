#include "runtime/compiler/local_names.h"

#include "runtime/compiler/tree.h"
#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

// The nodes that are stored as landmarks; see registers.h.
bool is_landmark(NodeKind kind) {
  return kind == NodeKind::Call || kind == NodeKind::If || kind == NodeKind::Global ||
         kind == NodeKind::SetGlobal || kind == NodeKind::Receive;
}

bool is_same_place(SourcePosition one, SourcePosition other) {
  return one.line() == other.line() && one.column() == other.column();
}

// Constants and names are not compared, since a macro may make up new ones each time. Nor are
// the places of names, which only some ways of reading keep.
bool are_alike(const Expression& one, const Expression& other) {
  check_native_stack();
  return one.form == other.form && one.number == other.number &&
         (one.form != Form::Call || is_same_place(one.position, other.position)) &&
         std::ranges::equal(one.parts, other.parts, are_alike);
}

bool are_alike_clauses(const DecodedClause& one, const DecodedClause& other) {
  return one.parameter_count() == other.parameter_count() && are_alike(one.body, other.body);
}

} // namespace

LocalNameLog::LocalNameLog(const Code* code, std::size_t clause,
                           std::optional<std::size_t> landmark)
    : code_(code), clause_(clause), landmark_(landmark) {}

void LocalNameLog::note_tree(const Node* lambda) {
  scopes_.clear();
  parameter_scopes_.clear();
  walk(lambda, nullptr);
}

void LocalNameLog::walk(const Node* node, const Scope* scope) {
  check_native_stack();
  scopes_.set(node, scope);
  if (node->kind == NodeKind::Block) return walk_block(node, scope);
  for (const Node* part : node->parts) walk(part, scope);
  if (node->kind != NodeKind::Lambda && node->kind != NodeKind::Receive) return;
  for (const LambdaClause& clause : node->lambda->clauses) {
    const Scope* inner = scope;
    for (Local* parameter : clause.parameters) inner = arena::make<Scope>(parameter, inner);
    parameter_scopes_.set(&clause, inner);
    walk(clause.body, inner);
  }
}

void LocalNameLog::walk_block(const Node* block, const Scope* scope) {
  const std::span locals = block->block_locals();
  const auto is_procedure = [&](std::size_t i) {
    return block->parts[i]->kind == NodeKind::Lambda;
  };
  for (std::size_t i = 0; i < locals.size(); ++i)
    if (locals[i] != nullptr && is_procedure(i)) scope = arena::make<Scope>(locals[i], scope);
  for (std::size_t i = 0; i < locals.size(); ++i) {
    walk(block->parts[i], scope);
    if (locals[i] != nullptr && !is_procedure(i)) scope = arena::make<Scope>(locals[i], scope);
  }
  walk(block->parts.back(), scope);
}

void LocalNameLog::open_procedure(const Node* lambda, const EncodedLambda* owner) {
  const std::span clauses = lambda->lambda->clauses;
  open_.push_back({owner, clause_ < clauses.size() ? &clauses[clause_] : nullptr});
}

void LocalNameLog::note_clause(const LambdaClause& clause) {
  if (!landmark_ && &clause == open_.back().wanted_clause)
    take_variables(parameter_scopes_.find(&clause));
}

void LocalNameLog::note_node(const Node* node) {
  if (is_landmark(node->kind) && open_.back().landmarks++ == landmark_)
    take_variables(scopes_.find(node));
}

void LocalNameLog::take_variables(const Scope* const* innermost) {
  using Place = NamedVariable::Place;
  Procedure& procedure = open_.back();
  GcVector<const Symbol*> seen;
  for (const Scope* scope = innermost != nullptr ? *innermost : nullptr; scope != nullptr;
       scope = scope->outer) {
    Symbol* name = scope->local->name;
    if (!scope->local->is_the_users || std::ranges::count(seen, name) != 0) continue;
    seen.push_back(name);
    const Node* stand_in = scope->local->replacement;
    if (stand_in != nullptr && stand_in->kind == NodeKind::Constant) {
      procedure.found.push_back({{name, Place::Constant, 0, stand_in->value}, nullptr});
      continue;
    }
    const Local* local = stand_in != nullptr ? stand_in->local : scope->local;
    if (local->owner == nullptr) continue; // a loop's name
    const Place place = local->owner == procedure.owner ? Place::Level : Place::Free;
    procedure.found.push_back({{name, place, local->level, False, local->is_boxed()}, local});
  }
  std::ranges::reverse(procedure.found);
}

void LocalNameLog::close_procedure(std::span<Local* const> captured, std::string_view stored) {
  Candidate candidate{collected_bytes(stored), {}};
  for (auto [variable, local] : open_.back().found) {
    if (variable.place == NamedVariable::Place::Free) {
      variable.number =
          static_cast<std::size_t>(std::ranges::find(captured, local) - captured.begin());
      if (variable.number == captured.size()) continue; // the closure does not hold it
    }
    candidate.variables.push_back(variable);
  }
  candidates_.push_back(candidate);
  open_.pop_back();
}

std::optional<GcVector<NamedVariable>> LocalNameLog::variables(const Origin* origin) const {
  const ArenaScope scratch;
  const DecodedProcedure wanted = decode_procedure(code_);
  std::optional<GcVector<NamedVariable>> result;
  for (const Candidate& candidate : candidates_) {
    const Code* code = make<Code>(candidate.stored, origin);
    if (!is_same_place(decode_header(code).position, wanted.header.position) ||
        !std::ranges::equal(decode_procedure(code).clauses, wanted.clauses, are_alike_clauses))
      continue;
    // One use of a macro can make several procedures that differ only in their names.
    if (result && *result != candidate.variables) return std::nullopt;
    result = candidate.variables;
  }
  return result;
}

} // namespace lode
