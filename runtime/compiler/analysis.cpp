#include "runtime/compiler/analysis.h"

#include "runtime/values/error.h"

#include <algorithm>

namespace lode {
namespace {

// Expressions that return to the same place share a number. Zero is a place that no block has.
using Place = std::uint32_t;
constexpr Place elsewhere = 0;

class Analysis {
public:
  void visit(Node* node, Place place) {
    check_native_stack();
    switch (node->kind) {
    case NodeKind::SetLocal: visit(node->parts[0], elsewhere); [[fallthrough]];
    case NodeKind::Local: ++node->local->other_uses; return note_use(node->local);
    case NodeKind::If:
      visit(node->parts[0], elsewhere);
      visit(node->parts[1], place);
      return visit(node->parts[2], place);
    case NodeKind::Or: visit(node->parts[0], elsewhere); return visit(node->parts[1], place);
    case NodeKind::Call: return visit_call(node, place);
    case NodeKind::Lambda:
      node->continuation = new_place();
      for (const LambdaClause& clause : node->lambda->clauses)
        visit(clause.body, node->continuation);
      return;
    case NodeKind::Block: return visit_block(node, place == elsewhere ? new_place() : place);
    case NodeKind::Receive:
      visit(node->parts[0], elsewhere);
      return visit(node->lambda->clauses[0].body, place);
    default:
      for (Node* part : node->parts) visit(part, elsewhere);
    }
  }

private:
  Place new_place() {
    if (merged_into_.empty()) merged_into_.push_back(elsewhere);
    merged_into_.push_back(static_cast<Place>(merged_into_.size()));
    return merged_into_.back();
  }

  Place representative(Place place) {
    while (merged_into_[place] != place)
      place = merged_into_[place] = merged_into_[merged_into_[place]];
    return place;
  }

  static void note_use(Local* local) {
    if (local->current_item != nullptr)
      local->first_use = std::min(local->first_use, *local->current_item);
  }

  void visit_call(Node* call, Place place) {
    Node* callee = call->parts[0];
    const std::span arguments = call->parts.subspan(1);
    if (callee->kind == NodeKind::Local) {
      note_use(callee->local);
      call->continuation = place;
      call->next_call = std::exchange(callee->local->calls, call);
    } else {
      visit(callee, elsewhere);
    }
    for (Node* argument : arguments) visit(argument, elsewhere);
  }

  void visit_block(Node* block, Place place) {
    const std::span locals = block->block_locals();
    auto* item = arena::make<std::uint32_t>();
    for (std::size_t i = 0; i < locals.size(); ++i) {
      if (locals[i] == nullptr) continue;
      locals[i]->current_item = item;
      locals[i]->is_function = !locals[i]->is_assigned && block->parts[i]->kind == NodeKind::Lambda;
    }
    for (; *item < locals.size(); ++*item) visit(block->parts[*item], elsewhere);
    visit(block->parts.back(), place);

    // From the end, since a function may be called from the tail of a later one that is a label.
    block->group_ends = arena::array<std::uint32_t>(locals.size()).data();
    for (std::size_t end = locals.size(); end > 0;) {
      const std::size_t start = group_start(locals, end);
      block->group_ends[start] = static_cast<std::uint32_t>(end);
      const std::span group = locals.subspan(start, end - start);
      for (Local* local : group)
        if (local != nullptr && !local->is_function) local->is_early = local->first_use < end;
      try_as_labels(group, block->parts.subspan(start), place);
      end = start;
    }
  }

  static bool is_function(const Local* local) { return local != nullptr && local->is_function; }

  static std::size_t group_start(std::span<Local*> locals, std::size_t end) {
    std::size_t start = end - 1;
    for (std::size_t i = end; i-- > start;)
      if (is_function(locals[i])) start = std::min<std::size_t>(start, locals[i]->first_use);
    return start;
  }

  void try_as_labels(std::span<Local*> group, std::span<Node*> values, Place place) {
    ArenaVector<Place> bodies;
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (!is_function(group[i])) continue;
      const std::span clauses = values[i]->lambda->clauses;
      if (group[i]->other_uses != 0 || clauses.size() != 1 || !clauses[0].arity.is_fixed()) return;
      bodies.push_back(values[i]->continuation); // in rising order
    }
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (!is_function(group[i])) continue;
      for (const Node* call = group[i]->calls; call != nullptr; call = call->next_call) {
        const Place from = representative(call->continuation);
        const bool returns_alike =
            from == representative(place) || std::binary_search(bodies.begin(), bodies.end(), from);
        if (!returns_alike || !values[i]->takes_exactly(call->parts.size() - 1)) return;
      }
    }
    for (const Place body : bodies) merged_into_[body] = place;
    for (Local* local : group)
      if (is_function(local)) local->is_label = true;
  }

  ArenaVector<Place> merged_into_;
};

} // namespace

void analyse(Node* expression) { Analysis().visit(expression, elsewhere); }

} // namespace lode
