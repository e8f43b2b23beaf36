// quasiquote. Parts with nothing to compute stay constants.
#include "runtime/expander/expander.h"

namespace lode {
namespace {

// A longer run of elements is joined by one call of cons*.
constexpr std::size_t most_inline_pairs = 4;

class Quasiquoter {
public:
  explicit Quasiquoter(Scope* scope) : scope_(scope) {}

  Node* expand_template(Value form, std::size_t level) {
    const Nesting nesting(form);
    const Value datum = unwrap(form);
    if (datum.is_pair()) return expand_list(parts_of(form), level, true);
    if (!datum.is<Vector>()) return nodes::constant(bare(datum));
    Node* elements = expand_list({datum.as<Vector>()->elements(), Null}, level, false);
    if (elements->kind == NodeKind::Constant) return nodes::constant(vector_from(elements->value));
    return nodes::call({nodes::core("list->vector"_symbol), elements});
  }

private:
  struct Piece {
    Node* value;
    bool is_spliced;
  };

  static Value vector_from(Value list) {
    ArenaVector<Value> elements;
    for (const Value element : Elements(list)) elements.push_back(element);
    return make_vector(elements);
  }

  bool is(Value form, Symbol* name) const {
    if (is_named(form, name)) return is_keyword(form, name, scope_);
    return is_identifier(form) && is_alias_of(form, name, scope_);
  }

  // The pieces for (unquote e ...) or (unquote-splicing e ...) among a list's elements.
  bool add_unquoted(Value element, ArenaVector<Piece>& pieces) {
    if (!bare(element).is_pair()) return false;
    const Value head = car(unwrap(element));
    const bool is_spliced = is(head, "unquote-splicing"_symbol);
    if (!is_spliced && !is(head, "unquote"_symbol)) return false;
    const Parts parts = parts_of(element);
    if (!parts.tail.is_null()) return false;
    for (const Value operand : parts.items.subspan(1))
      pieces.push_back({expand(operand, scope_), is_spliced});
    return true;
  }

  Node* expand_list(Parts parts, std::size_t level, bool may_have_tail) {
    ArenaVector<Piece> pieces;
    for (std::size_t i = 0; i < parts.items.size(); ++i) {
      const Value item = parts.items[i];
      // (a . ,b) is (a unquote b).
      const bool ends = may_have_tail && i + 2 == parts.items.size() && parts.tail.is_null();
      if (ends && is(item, "unquote"_symbol)) {
        if (level == 0) return join(pieces, expand(parts.items[i + 1], scope_));
        --level;
      } else if (ends && is(item, "quasiquote"_symbol)) {
        ++level;
      } else if (i == 0 && level > 0 && may_have_tail &&
                 (is(item, "unquote"_symbol) || is(item, "unquote-splicing"_symbol))) {
        --level;
      }
      if (level > 0 || !add_unquoted(item, pieces))
        pieces.push_back({expand_template(item, level), false});
    }
    return join(pieces, expand_template(parts.tail, level));
  }

  static Node* join(std::span<const Piece> pieces, Node* tail) {
    while (!pieces.empty()) {
      const auto [last, is_spliced] = pieces.back();
      std::size_t run = 1;
      if (is_spliced) {
        const bool is_end = tail->kind == NodeKind::Constant && tail->value == Null;
        tail = is_end ? last : nodes::call({nodes::core("append"_symbol), last, tail});
      } else if (last->kind == NodeKind::Constant && tail->kind == NodeKind::Constant) {
        tail = nodes::constant(cons(last->value, tail->value));
      } else {
        while (run < pieces.size() && !pieces[pieces.size() - run - 1].is_spliced) ++run;
        tail = prepend(pieces.last(run), tail);
      }
      pieces = pieces.first(pieces.size() - run);
    }
    return tail;
  }

  static Node* prepend(std::span<const Piece> elements, Node* tail) {
    if (elements.size() <= most_inline_pairs) {
      for (std::size_t i = elements.size(); i-- > 0;)
        tail = nodes::call({nodes::core("cons"_symbol), elements[i].value, tail});
      return tail;
    }
    ArenaVector<Node*> call{nodes::core("cons*"_symbol)};
    for (const Piece& element : elements) call.push_back(element.value);
    call.push_back(tail);
    return nodes::make(NodeKind::Call, call);
  }

  Scope* scope_;
};

Node* expand_quasiquote(Value form, Scope* scope) {
  return Quasiquoter(scope).expand_template(operands_of(form, 1, 1)[0], 0);
}

constexpr std::array table{special_form<expand_quasiquote>("quasiquote")};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
