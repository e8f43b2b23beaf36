// The procedures on syntax objects and macros.
#include "runtime/expander/expander.h"
#include "runtime/expander/patterns.h"
#include "runtime/kernel/location_names.h"
#include "runtime/values/source_positions.h"

namespace lode {
namespace {

bool is_wrapped_identifier(Value object) { return object.is<Syntax>() && is_identifier(object); }

Identifier identifier_argument(Value object, std::size_t position) {
  if (!is_wrapped_identifier(object)) wrong_type(position, object, "identifier");
  return Identifier(object);
}

const Context* user_context() {
  return expansion != nullptr ? expansion->user_context
                              : Scope::of({current_module()})->plain_context();
}

// Of an identifier that the running macro inserts, as if its template stood at the top level.
const Context* inserted_context() {
  if (expansion == nullptr || expansion->invocation.scope == nullptr) return user_context();
  return make<Context>(combine(0, expansion->invocation.mark), Scope::of({expansion->module}),
                       nullptr, expansion->serial);
}

// Names that end up in a compiled file must be the same each time, and unlike any other file's.
std::uint64_t unique_number() {
  static std::uint64_t count = 0;
  if (expansion == nullptr || expansion->loaded == nullptr) {
    refuse_to_keep("calls gensym outside a macro");
    return count++;
  }
  expansion->loaded->has_made_names = true;
  return expansion->loaded->new_mark() >> 1;
}

Symbol* unique_symbol(std::string prefix) {
  return intern(prefix.append(std::to_string(unique_number())));
}

Value generate_temporaries(Value forms) {
  const ArenaScope scratch;
  const Parts parts = parts_of(forms);
  if (!parts.tail.is_null()) wrong_type(1, forms, "list");
  const Context* context = inserted_context();
  ListBuilder temporaries;
  for (std::size_t i = 0; i < parts.items.size(); ++i)
    temporaries.add(wrap(unique_symbol("t-"), context));
  return temporaries.finish();
}

Value alist_entry(Value alist, const Symbol* key) {
  for (const Value entry : Elements(proper_length(alist) ? alist : Null))
    if (entry.is_pair() && car(entry) == key) return cdr(entry);
  return False;
}

// From a syntax object, an alist of source properties, or #(file line column).
SourcePosition position_from(Value source) {
  if (source.is<Syntax>()) return position_in(source);
  std::array place{alist_entry(source, "filename"_symbol), alist_entry(source, "line"_symbol),
                   alist_entry(source, "column"_symbol)};
  if (source.is<Vector>() && source.as<Vector>()->size == place.size())
    std::copy_n(source.as<Vector>()->elements().begin(), place.size(), place.begin());
  const auto [file, line, column] = place;
  if (!line.is_fixnum() || !column.is_fixnum() || line.as_fixnum() < 0 || column.as_fixnum() < 0)
    return {};
  return {file.is<String>() ? source_located_at(to_utf8(file.as<String>())) : SourceId::Unknown,
          static_cast<std::size_t>(line.as_fixnum()) + 1,
          static_cast<std::size_t>(column.as_fixnum())};
}

Value datum_to_syntax(Value model, Value datum, Rest options) {
  const Context* context = model.is_false() ? inserted_context() : nullptr;
  for (; model.is<Syntax>(); model = model.as<Syntax>()->datum)
    if (model.as<Syntax>()->context != nullptr) context = model.as<Syntax>()->context;
  const bool has_source = options.size() == 2 && options[0] == "source"_keyword;
  if (!has_source && !options.empty()) wrong_type(3, options[0], "#:source");
  return make<Syntax>(datum, context != nullptr ? context : user_context(),
                      has_source ? position_from(options[1]) : SourcePosition());
}

Value syntax_source(Value object) {
  SourcePosition position = position_in(object);
  // The reader gives only lists and strings a position; an identifier has that of the macro's use.
  if (!position.is_known() && object.is<Syntax>() && expansion != nullptr)
    position = expansion->position;
  if (position.is_known() && watcher != nullptr) watcher->note_source_name(position.source());
  return location_alist(position);
}

Value position_properties(Value object) {
  const SourcePosition position = recorded_position(object);
  if (!position.is_known()) return Null;
  const Value place = location_alist(position);
  return position.source() == SourceId::Unknown ? cons(cons("filename"_symbol, False), place)
                                                : place;
}

[[noreturn]] void syntax_violation(Value who, const std::string& message, Value form,
                                   std::optional<Value> subform) {
  if (who.is_true() && !who.is<Symbol>() && !who.is<String>()) wrong_type(1, who);
  syntax_error(who, message, form, subform && subform->is_true() ? *subform : Absent);
}

Value name_of(Module* module) {
  if (module == nullptr) return False;
  if (watcher != nullptr) watcher->note_aspect(module, ModuleAspect::Name);
  return module->name;
}

Value module_of(Identifier identifier) {
  const Context* context = identifier.context;
  while (context != nullptr && context->parent != nullptr) context = context->parent;
  return name_of(context != nullptr ? context->scope->module.seek() : current_module());
}

Value local_binding(Identifier identifier, bool resolves_parameters) {
  if (expansion == nullptr)
    misc_error("syntax-local-binding must be called by a macro's transformer");
  const Meaning meaning = resolve(identifier, scope_of_use());
  if (meaning.macro != nullptr) {
    if (watcher != nullptr && meaning.variable != nullptr)
      watcher->note_reference(meaning.global, Interest::Content, nullptr);
    Macro* macro = resolves_parameters ? as_parameterized(meaning.macro) : meaning.macro;
    if (macro->kind == MacroKind::Special) return values({"other"_symbol, False});
    return values(
        {macro->is_parameter && !resolves_parameters ? "syntax-parameter"_symbol : "macro"_symbol,
         call(core_value("macro-transformer"), {macro})});
  }
  if (meaning.binding == nullptr)
    return values(
        {"global"_symbol, cons(meaning.global.name, name_of(meaning.global.module.resolve()))});
  const bool is_pattern = meaning.binding->kind == BindingKind::Pattern;
  return values({is_pattern ? "pattern-variable"_symbol : "lexical"_symbol, meaning.binding->name});
}

Value remembered_answer(Symbol* procedure, Value argument) {
  const auto ask = [&] { return call(core_value(procedure->name()), {argument}); };
  // It is asked again in the module that the file is loaded into.
  if (watcher == nullptr || expansion == nullptr || expansion->loaded == nullptr ||
      expansion->loaded->module != current_module())
    return ask();
  // The answer stands for whatever is looked at to find it.
  const Value answer = [&] {
    const Unwatched unwatched;
    return ask();
  }();
  watcher->note_answer(procedure->name(), list(argument), answer);
  return answer;
}

Macro* make_macro(Value name, Value type, Value transformer) {
  Macro* macro = macro_from_value(transformer);
  macro->is_parameter = type == "syntax-parameter"_symbol;
  if (name.is<Symbol>()) macro->name_if_unnamed(name.as<Symbol>(), current_module());
  return macro;
}

Symbol* macro_type(const Macro* macro) {
  if (macro->kind == MacroKind::Special) return "core"_symbol;
  return macro->is_parameter ? "syntax-parameter"_symbol : "macro"_symbol;
}

constexpr std::array table{
    primitive("identifier?", Effect::None,
              "(object) Return true if OBJECT is a syntax object for a symbol.",
              [](Value object) { return is_wrapped_identifier(object); }),
    internal("%syntax?", Effect::None, "(object) Return true if OBJECT is a syntax object.",
             [](Value object) { return object.is<Syntax>(); }),
    primitive("syntax->datum", Effect::None,
              "(object) Return OBJECT without its syntax objects' wrapping.",
              [](Value object) { return strip_syntax_keeping_positions(object); }),
    primitive("datum->syntax", Effect::None,
              "(template datum options) Return DATUM as if it had been written where TEMPLATE was.",
              [](Value model, Value datum, Rest options) {
                return datum_to_syntax(model, datum, options);
              }),
    primitive("syntax-source", Effect::Reports,
              "(object) Return an alist with the file, line and column of OBJECT, or #f.",
              [](Value object) { return syntax_source(object); }),
    internal("%position-properties", Effect::Reports,
             "Return the source properties that say where OBJECT was read.",
             [](Value object) { return position_properties(object); }),
    primitive(
        "bound-identifier=?", Effect::None, "(a b) Return true if a binding of A would bind B.",
        [](Value a, Value b) { return identifier_argument(a, 1) == identifier_argument(b, 2); }),
    primitive("free-identifier=?", Effect::Reports,
              "(a b) Return true if A and B refer to the same binding.",
              [](Value a, Value b) {
                return mean_the_same(identifier_argument(a, 1), scope_of_use(),
                                     identifier_argument(b, 2), scope_of_use());
              }),
    primitive("generate-temporaries", Effect::Reports,
              "(list) Return a new identifier for each element of LIST.",
              [](Value forms) { return generate_temporaries(forms); }),
    primitive("gensym", Effect::Reports,
              "(prefix) Return a new symbol whose name starts with PREFIX.",
              [](std::optional<std::string> prefix) {
                return unique_symbol(std::move(prefix).value_or(" g"));
              }),
    primitive("syntax-violation", Effect::None,
              "(who message form subform) Raise a syntax error from WHO, with MESSAGE, about "
              "SUBFORM of FORM.",
              [](Value who, const std::string& message, Value form, std::optional<Value> subform) {
                syntax_violation(who, message, form, subform);
              }),
    internal("%syntax-module", Effect::Reports,
             "(identifier) Return the name of the module in which IDENTIFIER was written.",
             [](Value identifier) { return module_of(identifier_argument(identifier, 1)); }),
    internal("%syntax-local-binding", Effect::Reports,
             "Return the kind of IDENTIFIER's binding, and its value.",
             [](Value identifier, bool resolves_parameters) {
               return local_binding(identifier_argument(identifier, 1), resolves_parameters);
             }),
    internal(
        "%remembered-answer", Effect::Reports,
        "Call the core's PROCEDURE, a symbol, with ARGUMENT. What is being expanded stays "
        "fresh only while the answer is the same.",
        [](Symbol* procedure, Value argument) { return remembered_answer(procedure, argument); }),
    primitive("macro?", Effect::None, "(object) Return true if OBJECT is a macro.",
              [](Value object) { return object.is<Macro>(); }),
    primitive("macro-name", Effect::None, "(macro) Return the name of MACRO, or #f.",
              [](Macro* macro) { return macro->name != nullptr ? Value(macro->name) : False; }),
    primitive("macro-type", Effect::None, "(macro) Return macro, syntax-parameter or core.",
              [](Macro* macro) { return macro_type(macro); }),
    internal("%macro-procedure", Effect::None,
             "Return the procedure of MACRO, or #f if it has none.",
             [](Macro* macro) {
               return macro->kind == MacroKind::Procedure ? macro->transformer : False;
             }),
    internal("%core-keyword", Effect::None,
             "Return an identifier for MACRO, which is written in C++.",
             [](Macro* macro) { return core_identifier(macro->name); }),
    primitive(
        "make-syntax-transformer", Effect::None,
        "(name type transformer) Return a macro called NAME, of TYPE, that calls TRANSFORMER.",
        [](Value name, Value type, Value transformer) {
          return make_macro(name, type, transformer);
        }),
};
LODE_PRIMITIVES(table);

} // namespace
} // namespace lode
