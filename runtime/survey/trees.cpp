// Surveying the tree of one action.
#include "runtime/procedures/signatures.h"
#include "runtime/survey/survey.h"

namespace lode {
namespace {

bool is_text(const Node* node) {
  return node->kind == NodeKind::Constant && node->value.is<String>();
}

// The literal string that an expression gives, or that it has translated. Else #f.
Value text_of(const Node* node) {
  if (is_text(node)) return node->value;
  if (node->kind != NodeKind::Call || node->parts[0]->kind != NodeKind::Global) return False;
  const Symbol* callee = node->parts[0]->global->name;
  const bool is_singular =
      callee == "gettext"_symbol || callee == "G_"_symbol || callee == "_"_symbol;
  const bool is_plural = callee == "ngettext"_symbol || callee == "N_"_symbol;
  const std::size_t index = is_plural ? 2 : 1;
  return (is_singular || is_plural) && node->parts.size() > index && is_text(node->parts[index])
             ? node->parts[index]->value
             : False;
}

bool has_tilde(const String* text) {
  return text->visit(
      [](auto characters) { return std::ranges::find(characters, '~') != characters.end(); });
}

// A literal keyword or symbol stands for itself, and so does a string that may be a format or a
// file to load. Anything else is #t if it could be a keyword, and otherwise #f.
Value describe_argument(const Node* argument, std::size_t index, const Symbol* callee) {
  if (const Value text = index < 2 ? text_of(argument) : False; text.is_true()) {
    const std::string_view name = callee->name();
    return name.find("format") != std::string_view::npos ||
                   name.find("load") != std::string_view::npos || has_tilde(text.as<String>())
               ? text
               : False;
  }
  if (argument->kind != NodeKind::Constant)
    return Value::boolean(argument->kind != NodeKind::Lambda);
  return argument->value.is<Keyword>() || argument->value.is<Symbol>() ? argument->value : False;
}

Forms describe_arguments(const Node* call, const Symbol* callee) {
  const std::span described = arena::array<Value>(call->parts.size() - 1);
  for (std::size_t i = 0; i < described.size(); ++i)
    described[i] = describe_argument(call->parts[i + 1], i, callee);
  return described;
}

Value describe_clauses(const Lambda& lambda) {
  ListBuilder clauses;
  for (const LambdaClause& clause : lambda.clauses) {
    ListBuilder names;
    for (const Local* parameter : clause.parameters) names.add(parameter->name);
    clauses.add(describe_clause(clause.arity, names.finish()));
  }
  return clauses.finish();
}

Certainty in_branch(Certainty outer) { return std::max(outer, Certainty::Sometimes); }

class TreeWalk {
public:
  explicit TreeWalk(Survey& survey) : survey_(survey) {}

  void visit(const Node* node, Certainty certainty) {
    check_native_stack();
    switch (node->kind) {
    case NodeKind::Constant:
      if (node->value.is_pointer()) survey_.mention_all(node->value, Mention::Quoted);
      return;
    case NodeKind::Local: return note_if_early(node);
    case NodeKind::Global: return add_use(node, "read"_symbol, certainty);
    case NodeKind::SetGlobal: add_use(node, "write"_symbol, certainty); break;
    case NodeKind::If:
    case NodeKind::Or:
    case NodeKind::OrDefault:
      visit(node->parts[0], certainty);
      for (const Node* branch : node->parts.subspan(1)) visit(branch, in_branch(certainty));
      return;
    case NodeKind::Call: return visit_call(node, certainty);
    case NodeKind::Lambda:
      ++procedure_depth_;
      for (const LambdaClause& clause : node->lambda->clauses) visit(clause.body, Certainty::Later);
      --procedure_depth_;
      return;
    case NodeKind::Block: return visit_block(node, certainty);
    case NodeKind::Receive:
      visit(node->parts[0], certainty);
      return visit(node->lambda->clauses[0].body, certainty);
    default: break;
    }
    for (const Node* part : node->parts) visit(part, certainty);
  }

private:
  struct Bound {
    const Node* value;
    std::uint32_t procedure_depth;
    bool has_value;
  };

  void add_use(const Node* node, Value manner, Certainty certainty) {
    survey_.add_use(*node->global, {&manner, 1}, false, node->position, certainty);
  }

  void note_if_early(const Node* node) {
    const Bound* bound = bound_.find(node->local);
    if (bound != nullptr && !bound->has_value && bound->procedure_depth == procedure_depth_)
      survey_.add_fact("early-local"_symbol, node->position, list(node->local->name));
  }

  void visit_call(const Node* call, Certainty certainty) {
    const Node* callee = call->parts[0];
    if (callee->kind == NodeKind::Global) {
      survey_.add_use(*callee->global, describe_arguments(call, callee->global->name), true,
                      call->position, certainty);
    } else {
      const bool is_steady = callee->kind == NodeKind::Local && !callee->local->is_assigned;
      const Bound* bound = is_steady ? bound_.find(callee->local) : nullptr;
      const Node* procedure = bound != nullptr ? bound->value : callee;
      if (procedure->kind == NodeKind::Lambda &&
          !procedure->takes_exactly(call->parts.size() - 1)) {
        Symbol* name = bound != nullptr ? callee->local->name : "lambda"_symbol;
        survey_.add_fact("local-call"_symbol, call->position,
                         list(name, describe_clauses(*procedure->lambda),
                              list_from(describe_arguments(call, name))));
      }
      visit(callee, certainty);
    }
    for (const Node* argument : call->parts.subspan(1)) visit(argument, certainty);
  }

  void visit_block(const Node* block, Certainty certainty) {
    const std::span locals = block->block_locals();
    for (std::size_t i = 0; i < locals.size(); ++i) {
      if (locals[i] == nullptr) continue;
      // A block's procedures are made before anything that names them.
      const bool is_made = block->parts[i]->kind == NodeKind::Lambda && !locals[i]->is_assigned;
      bound_.set(locals[i], {block->parts[i], procedure_depth_, is_made});
      const bool is_parameter = block->parts[i]->kind == NodeKind::OrDefault;
      if (locals[i]->written_at.is_known() && !is_parameter)
        survey_.add_fact(locals[i]->reads != 0 ? "read-local"_symbol : "unread-local"_symbol,
                         locals[i]->written_at, list(locals[i]->name));
    }
    for (std::size_t i = 0; i < locals.size(); ++i) {
      visit(block->parts[i], certainty);
      if (locals[i] != nullptr) bound_.find(locals[i])->has_value = true;
    }
    visit(block->parts.back(), certainty);
  }

  Survey& survey_;
  IdentityMap<const Local*, Bound> bound_;
  std::uint32_t procedure_depth_ = 0;
};

} // namespace

void survey_tree(Survey& survey, const Node* procedure) {
  const std::span clauses = procedure->lambda->clauses;
  TreeWalk walk(survey);
  for (const LambdaClause& clause : clauses)
    walk.visit(clause.body, clauses.size() == 1 ? Certainty::Always : Certainty::Sometimes);
}

} // namespace lode
