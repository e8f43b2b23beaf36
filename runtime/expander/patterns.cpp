#include "runtime/expander/patterns.h"

#include "runtime/collections/equality.h"
#include "runtime/expander/meaning.h"
#include "runtime/values/error.h"

namespace lode {
namespace {

class PatternCompiler {
public:
  PatternCompiler(Value whole, const Notation& notation, ArenaVector<PatternVariable>& variables)
      : whole_(whole), notation_(notation), variables_(variables) {}

  Value compile(Value pattern, std::uint32_t depth) {
    check_native_stack();
    if (is_identifier(pattern)) return compile_identifier(pattern, depth);
    const Value datum = unwrap(pattern);
    if (datum.is_pair()) return compile_list(parts_of(pattern), depth, false);
    if (auto* vector = datum.try_as<Vector>())
      return make_piece(Piece::Vector, {compile_list({vector->elements(), Null}, depth, false)});
    return datum.is_fixnum() ? make_piece(Piece::Number, {datum}) : datum;
  }

private:
  Value compile_identifier(Value identifier, std::uint32_t depth) {
    if (notation_.is_literal(identifier)) return kept_identifier(identifier);
    if (notation_.is_ellipsis(identifier))
      syntax_error("syntax-case"_symbol, "misplaced ellipsis", whole_);
    if (is_named(identifier, "_"_symbol) || is_alias_of(identifier, "_"_symbol, notation_.scope))
      return make_piece(Piece::Anything);
    for (const PatternVariable& earlier : variables_)
      if (Identifier(earlier.identifier) == Identifier(identifier))
        syntax_error("syntax-case"_symbol, "duplicate pattern variable", whole_, identifier);
    variables_.push_back({identifier, depth});
    return Value::fixnum(variables_.size() - 1);
  }

  Value compile_list(Parts parts, std::uint32_t depth, bool follows_ellipsis) {
    ListBuilder elements;
    for (std::size_t i = 0; i < parts.items.size(); ++i) {
      if (i + 1 == parts.items.size() || !notation_.is_ellipsis(parts.items[i + 1])) {
        elements.add(compile(parts.items[i], depth));
        continue;
      }
      if (follows_ellipsis) syntax_error("syntax-case"_symbol, "misplaced ellipsis", whole_);
      const std::size_t first = variables_.size();
      const Value element = compile(parts.items[i], depth + 1);
      const std::size_t count = variables_.size() - first;
      const Parts rest{parts.items.subspan(i + 2), parts.tail};
      return elements.finish(make_piece(
          Piece::Repetition, {element, Value::fixnum(first), Value::fixnum(count),
                              compile_list(rest, depth, true), Value::fixnum(rest.items.size())}));
    }
    return elements.finish(compile(parts.tail, depth));
  }

  Value whole_;
  const Notation& notation_;
  ArenaVector<PatternVariable>& variables_;
};

class Matcher {
public:
  Matcher(Scope* written_in, Wrapping wrapping, Value* slots)
      : written_in_(written_in), wrapping_(wrapping), slots_(slots) {}

  // `context` is that of the form around this one.
  bool match(Value pattern, Value form, const Context* context) {
    check_native_stack();
    for (; pattern.is_pair(); pattern = cdr(pattern)) {
      form = open(form, context);
      if (!form.is_pair() || !match(car(pattern), car(form), context)) return false;
      form = cdr(form);
    }
    if (pattern.is_fixnum()) {
      slots_[pattern.as_fixnum()] = wrap(form, context);
      return true;
    }
    if (pattern.is<Vector>()) return match_piece(pattern.as<Vector>()->elements(), form, context);
    if (!is_identifier(pattern))
      return pattern.is_null() ? bare(form).is_null() : is_equal(pattern, bare(form));
    return is_identifier(form) && mean_the_same(Identifier(wrap(form, context)), scope_of_use(),
                                                Identifier(pattern), written_in_);
  }

private:
  Value open(Value form, const Context*& context) const {
    while (const auto* syntax = form.try_as<Syntax>()) {
      if (syntax->context != nullptr) context = syntax->context;
      if (wrapping_ == Wrapping::WhereNeeded) {
        if (is_plain(context)) context = nullptr;
      } else if (context == nullptr) {
        context = expansion != nullptr ? expansion->user_context : scope_of_use()->plain_context();
      }
      form = syntax->datum;
    }
    return form;
  }

  bool match_piece(std::span<const Value> piece, Value form, const Context* context) {
    switch (static_cast<Piece>(piece[0].as_fixnum())) {
    case Piece::Anything: return true;
    case Piece::Number: return bare(form) == piece[1];
    case Piece::Vector:
      form = open(form, context);
      return form.is<Vector>() &&
             match(piece[1], list_from(form.as<Vector>()->elements()), context);
    default: return match_repetition(piece, form, context);
    }
  }

  bool match_repetition(std::span<const Value> piece, Value form, const Context* context) {
    std::int64_t count = -piece[5].as_fixnum();
    CycleGuard guard;
    Value end = bare(form);
    for (; end.is_pair(); end = bare(cdr(end)), ++count)
      if (guard.has_met(end)) return false;
    if (count < 0 || (piece[4].is_null() && !end.is_null())) return false;
    const std::span variables(slots_ + piece[2].as_fixnum(),
                              static_cast<std::size_t>(piece[3].as_fixnum()));
    const std::span lists = arena::array<ListBuilder>(variables.size());
    for (; count > 0; --count, form = cdr(form)) {
      form = open(form, context);
      if (!match(piece[1], car(form), context)) return false;
      for (std::size_t i = 0; i < variables.size(); ++i) lists[i].add(variables[i]);
    }
    for (std::size_t i = 0; i < variables.size(); ++i) variables[i] = lists[i].finish();
    return match(piece[4], form, context);
  }

  Scope* written_in_;
  Wrapping wrapping_;
  Value* slots_;
};

} // namespace

bool Notation::is_literal(Value identifier) const {
  return std::any_of(literals.begin(), literals.end(),
                     [&](Value literal) { return Identifier(literal) == Identifier(identifier); });
}

bool Notation::is_ellipsis(Value form) const {
  if (ellipsis == Absent || !is_identifier(form) || is_literal(form)) return false;
  if (ellipsis.is_true() && Identifier(form).marks() == Identifier(ellipsis).marks())
    return Identifier(form) == Identifier(ellipsis);
  if (!is_named(form, "..."_symbol)) return is_alias_of(form, "..."_symbol, scope);
  return find_local_binding(Identifier(form), scope) == nullptr;
}

Value kept_identifier(Value identifier) {
  const Identifier name(identifier);
  return name.context == nullptr ? Value(name.symbol)
                                 : make<Syntax>(name.symbol, name.context, SourcePosition());
}

Value make_piece(Piece piece, std::initializer_list<Value> parts) {
  Vector* vector = make_vector(parts.size() + 1, Value::fixnum(static_cast<int>(piece)));
  std::copy(parts.begin(), parts.end(), vector->elements().begin() + 1);
  return vector;
}

Value compile_pattern(Value pattern, const Notation& notation,
                      ArenaVector<PatternVariable>& variables) {
  return PatternCompiler(pattern, notation, variables).compile(pattern, 0);
}

bool match_pattern(Value pattern, Scope* written_in, Value form, Wrapping wrapping, Value* slots) {
  const ArenaScope scratch;
  return Matcher(written_in, wrapping, slots).match(pattern, form, nullptr);
}

Scope* scope_of_use() {
  const bool is_in_macro = expansion != nullptr && expansion->invocation.scope != nullptr;
  return is_in_macro ? expansion->invocation.scope : Scope::of({current_module()});
}

} // namespace lode
