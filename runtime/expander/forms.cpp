#include "runtime/expander/forms.h"

#include "runtime/kernel/location_names.h"
#include "runtime/modules/core.h"
#include "runtime/values/source_positions.h"

namespace lode {
namespace {

// Strips the wrappers, and leaves the innermost context in `context`.
Value open(Value form, const Context*& context) {
  while (const auto* syntax = form.try_as<Syntax>()) {
    if (syntax->context != nullptr) context = is_plain(syntax->context) ? nullptr : syntax->context;
    form = syntax->datum;
  }
  return form;
}

Value keyword_of(Value form) {
  const Value datum = bare(form);
  const Value head = datum.is_pair() ? bare(car(datum)) : datum;
  return head.is<Symbol>() ? head : False;
}

} // namespace

Value wrap(Value form, const Context* context) {
  if (context == nullptr || form.is_null()) return form;
  const auto* syntax = form.try_as<Syntax>();
  if (syntax == nullptr) return make<Syntax>(form, context, SourcePosition());
  return syntax->context != nullptr ? form : make<Syntax>(syntax->datum, context, syntax->position);
}

Value unwrap(Value form) {
  const Context* context = nullptr;
  const Value datum = open(form, context);
  if (context == nullptr) return datum;
  if (datum.is_pair()) return cons(wrap(car(datum), context), wrap(cdr(datum), context));
  if (auto* vector = datum.try_as<Vector>()) {
    Vector* copy = make_vector(vector->elements());
    for (Value& element : copy->elements()) element = wrap(element, context);
    return copy;
  }
  return datum.is<Symbol>() ? form : datum;
}

Value first_of(Value form) {
  const Context* context = nullptr;
  const Value pair = open(form, context);
  return wrap(car(pair), context);
}

Identifier::Identifier(Value form) : context(nullptr) { symbol = open(form, context).as<Symbol>(); }

Value core_identifier(Symbol* name) {
  static const Context* context = nullptr;
  if (context == nullptr)
    context = make<Context>(core_marks, Scope::of({internal_module()}), nullptr);
  return make<Syntax>(name, context, SourcePosition());
}

Parts parts_of(Value form) {
  std::size_t count = 0;
  CycleGuard guard;
  for (Value rest = bare(form); rest.is_pair(); rest = bare(cdr(rest)), ++count)
    if (guard.has_met(rest)) syntax_error(False, "a form is a circular list", Null);
  Value* items = arena::Allocator<Value>().allocate(count);
  const Context* context = nullptr;
  Value rest = open(form, context);
  for (std::size_t i = 0; i < count; ++i, rest = open(cdr(rest), context))
    items[i] = wrap(car(rest), context);
  return {{items, count}, wrap(rest, context)};
}

Forms list_of(Value form, Value whole, std::size_t least, std::size_t most) {
  const Parts parts = parts_of(form);
  if (!parts.tail.is_null() || parts.items.size() < least || parts.items.size() > most)
    bad_syntax(whole, form == whole ? Absent : form);
  return parts.items;
}

SourcePosition position_in(Value form) {
  for (; form.is<Syntax>(); form = form.as<Syntax>()->datum)
    if (form.as<Syntax>()->position.is_known()) return form.as<Syntax>()->position;
  return expansion != nullptr && expansion->is_of_read_data ? recorded_position(form)
                                                            : SourcePosition();
}

Value source_alist(SourcePosition position) {
  if (!position.is_known()) return False;
  const Value place = list(cons("line"_symbol, Value::fixnum(position.line() - 1)),
                           cons("column"_symbol, Value::fixnum(position.column())));
  if (position.source() == SourceId::Unknown) return place;
  return cons(cons("filename"_symbol, make_string(source_name(position.source()))), place);
}

Value location_alist(SourcePosition position) {
  if (!position.is_known() || position.source() == SourceId::Unknown) return source_alist(position);
  return cons(cons("filename"_symbol, make_string(location_name(position.source()))),
              cdr(source_alist(position)));
}

void syntax_error(Value who, std::string_view message, Value form, Value subform) {
  SourcePosition position = position_in(subform);
  if (!position.is_known()) position = position_in(form);
  if (!position.is_known() && expansion != nullptr) position = expansion->position;
  // Evaluated data is placed as its source properties place it.
  const bool is_data = expansion != nullptr && expansion->is_of_read_data;
  const Value place = is_data ? location_alist(position) : source_alist(position);
  throw SchemeError("syntax-error"_symbol,
                    list(who, make_string(message), place, strip_syntax(form),
                         subform == Absent ? False : strip_syntax(subform)));
}

void bad_syntax(Value form, Value subform) {
  const Value keyword = keyword_of(form);
  const std::string_view name = keyword.is_true() ? keyword.as<Symbol>()->name() : "form";
  syntax_error(keyword, "bad " + std::string(name), form, subform);
}

void bad_form(std::string_view message, Value form, Value subform) {
  syntax_error(keyword_of(form), message, form, subform);
}

} // namespace lode
