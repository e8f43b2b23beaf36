// A compiled template is (number of temporaries . tree). Temporaries hold the elements of the lists
// that ellipses walk, and have the slots below zero.
#include "runtime/expander/patterns.h"
#include "runtime/values/error.h"

namespace lode {
namespace {

class TemplateCompiler {
public:
  TemplateCompiler(Value whole, const Notation& notation, TemplateVariables& variables)
      : whole_(whole), notation_(notation), variables_(variables) {}

  Value finish() {
    const Value tree = compile(whole_);
    return cons(Value::fixnum(temporaries_), tree);
  }

private:
  Value compile(Value form) {
    check_native_stack();
    if (is_identifier(form)) return compile_identifier(form);
    const Value datum = unwrap(form);
    if (auto* vector = datum.try_as<Vector>())
      return make_piece(Piece::Vector, {compile_list({vector->elements(), Null})});
    if (!datum.is_pair()) return datum.is_fixnum() ? make_piece(Piece::Number, {datum}) : datum;
    const Parts parts = parts_of(form);
    if (parts.items.size() != 2 || !parts.tail.is_null() || !notation_.is_ellipsis(parts.items[0]))
      return compile_list(parts);
    const Temporarily escaped(notation_.ellipsis, Absent); // (... template)
    return compile(parts.items[1]);
  }

  Value compile_identifier(Value identifier) {
    if (const std::optional<TemplateVariable> variable = variables_.find(identifier)) {
      if (variable->depth > walks_.size())
        syntax_error("syntax"_symbol, "missing ellipsis", whole_, identifier);
      Value slot = Value::fixnum(variable->slot);
      for (Value& walk : std::span(walks_).last(variable->depth)) slot = element_slot(walk, slot);
      return slot;
    }
    if (notation_.is_ellipsis(identifier))
      syntax_error("syntax"_symbol, "misplaced ellipsis", whole_);
    return kept_identifier(identifier);
  }

  Value element_slot(Value& walk, Value list_slot) {
    for (const Value entry : Elements(walk))
      if (car(entry) == list_slot) return cdr(entry);
    walk = cons(cons(list_slot, Value::fixnum(-++temporaries_)), walk);
    return cdr(car(walk));
  }

  Value compile_list(Parts parts) {
    check_native_stack();
    ListBuilder elements;
    for (std::size_t i = 0; i < parts.items.size(); ++i) {
      std::size_t ellipses = 0;
      while (i + ellipses + 1 < parts.items.size() &&
             notation_.is_ellipsis(parts.items[i + ellipses + 1]))
        ++ellipses;
      walks_.resize(walks_.size() + ellipses, Null);
      const Value element = compile(parts.items[i]);
      if (ellipses == 0) {
        elements.add(element);
        continue;
      }
      const Value walks = list_from(std::span(walks_).last(ellipses));
      walks_.resize(walks_.size() - ellipses);
      for (const Value walk : Elements(walks))
        if (walk.is_null()) syntax_error("syntax"_symbol, "extra ellipsis", whole_, parts.items[i]);
      const Value rest = compile_list({parts.items.subspan(i + ellipses + 1), parts.tail});
      return elements.finish(make_piece(Piece::Repetition, {element, walks, rest}));
    }
    return elements.finish(compile(parts.tail));
  }

  Value whole_;
  Notation notation_;
  TemplateVariables& variables_;
  ArenaVector<Value> walks_; // for each enclosing ellipsis, outermost first
  std::int64_t temporaries_ = 0;
};

class Filler {
public:
  Filler(Scope* written_in, Wrapping wrapping, Value* slots)
      : written_in_(written_in), wrapping_(wrapping), slots_(slots) {}

  Value fill(Value tree) {
    if (tree.is_fixnum()) return slots_[tree.as_fixnum()];
    if (tree.is<Symbol>()) return make<Syntax>(tree, marked(nullptr), SourcePosition());
    if (const auto* syntax = tree.try_as<Syntax>())
      return make<Syntax>(syntax->datum, marked(syntax->context), SourcePosition());
    if (tree.is_pair() || (tree.is<Vector>() && piece_of(tree) == Piece::Repetition))
      return fill_list(tree);
    if (!tree.is<Vector>()) return constant(tree);
    const Value part = tree.as<Vector>()->elements()[1];
    if (piece_of(tree) == Piece::Number) return constant(part);
    ArenaVector<Value> elements;
    for (const Value element : Elements(fill(part))) elements.push_back(element);
    return make_vector(elements);
  }

private:
  Value constant(Value datum) {
    if (wrapping_ == Wrapping::WhereNeeded || datum.is_null()) return datum;
    return make<Syntax>(datum, marked(nullptr), SourcePosition());
  }

  const Context* marked(const Context* parent) {
    for (const Context* made : contexts_)
      if (made->parent == parent) return made;
    const bool is_in_macro = expansion != nullptr && expansion->invocation.scope != nullptr;
    const Marks earlier = parent != nullptr ? parent->marks : 0;
    const Marks marks = is_in_macro    ? combine(earlier, expansion->invocation.mark)
                        : earlier != 0 ? earlier
                                       : outside_a_macro;
    return contexts_.emplace_back(make<Context>(
        marks, written_in_, parent, is_in_macro ? expansion->serial : ExpansionSerial::None));
  }

  Value fill_list(Value tree) {
    check_native_stack();
    ListBuilder result;
    for (;;) {
      for (; tree.is_pair(); tree = cdr(tree)) result.add(fill(car(tree)));
      if (!tree.is<Vector>() || piece_of(tree) != Piece::Repetition)
        return result.finish(fill(tree));
      const std::span<const Value> piece = tree.as<Vector>()->elements();
      repeat(piece[1], piece[2], result);
      tree = piece[3];
    }
  }

  void repeat(Value element, Value walks, ListBuilder& result) {
    if (walks.is_null()) return result.add(fill(element));
    ArenaVector<Value> lists;
    for (const Value entry : Elements(car(walks))) lists.push_back(slots_[car(entry).as_fixnum()]);
    for (;;) {
      const auto going = static_cast<std::size_t>(
          std::count_if(lists.begin(), lists.end(), [](Value rest) { return rest.is_pair(); }));
      if (going == 0) return;
      if (going != lists.size())
        syntax_error("syntax"_symbol, "pattern variables under one ellipsis have different lengths",
                     False);
      Value* rest = lists.data();
      for (const Value entry : Elements(car(walks))) {
        slots_[cdr(entry).as_fixnum()] = car(*rest);
        *rest = cdr(*rest);
        ++rest;
      }
      repeat(element, cdr(walks), result);
    }
  }

  Scope* written_in_;
  Wrapping wrapping_;
  Value* slots_;
  ArenaVector<const Context*> contexts_;
};

} // namespace

Value compile_template(Value form, const Notation& notation, TemplateVariables& variables) {
  return TemplateCompiler(form, notation, variables).finish();
}

Value fill_template(Value compiled, Scope* written_in, Wrapping wrapping,
                    std::span<const Value> slots) {
  const ArenaScope scratch;
  const auto temporaries = static_cast<std::size_t>(car(compiled).as_fixnum());
  Value* all = arena::array<Value>(temporaries + slots.size()).data() + temporaries;
  std::copy(slots.begin(), slots.end(), all);
  return Filler(written_in, wrapping, all).fill(cdr(compiled));
}

} // namespace lode
