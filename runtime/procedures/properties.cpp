#include "runtime/procedures/properties.h"

#include "runtime/collections/given_properties.h"
#include "runtime/compiler/stored.h"
#include "runtime/primitives/primitive.h"
#include "runtime/procedures/signatures.h"
#include "runtime/records/procedures.h"
#include "runtime/values/extent.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

Value without(Value alist, Value keys) {
  ListBuilder kept;
  for (const Value entry : Elements(alist))
    if (entry.is_pair() && !find_property(keys, car(entry))) kept.add(entry);
  return kept.finish();
}

Value setter_of(Value procedure) {
  if (const auto* wrapper = procedure.try_as<Applicable>()) return wrapper->setter;
  return is_struct_with(Trait::WithSetter, procedure) ? procedure.as<Struct>()->slots()[1] : Absent;
}

Value own_name(Value procedure) {
  if (procedure.is_closure()) {
    const Value name = decode_header(procedure.as<Closure>()->code).name;
    return name.is<Symbol>() ? name : False;
  }
  if (const auto* primitive = procedure.try_as<Primitive>()) return intern(primitive->name);
  if (const auto* record = procedure.try_as<RecordProcedure>()) return record->name;
  const Value inner = wrapped_by(procedure);
  const Value name = is_procedure(inner) ? procedure_name(inner) : False;
  return name.is<Symbol>() ? name : False;
}

Value own_properties(Value procedure) {
  Value properties = Null;
  if (procedure.is_closure()) {
    const Code* code = procedure.as<Closure>()->code;
    ByteCursor in(decode_header(code).properties);
    if (!in.at_end()) properties = read_constant(in, *code->origin);
  } else if (const auto* primitive = procedure.try_as<Primitive>()) {
    properties = list(cons("documentation"_symbol, make_string(documentation_of(*primitive))));
  }
  const Value name = own_name(procedure);
  return name.is_true() && !find_property(properties, "name"_symbol)
             ? cons(cons("name"_symbol, name), properties)
             : properties;
}

Value all_properties(Value procedure) {
  ListBuilder all;
  for (const Value entry : Elements(given_to(procedure))) all.add(entry);
  return all.finish(without(own_properties(procedure), given_to(procedure)));
}

Value property(Value procedure, Value key) {
  return find_property(all_properties(procedure), key).value_or(False);
}

Value arity_list(std::size_t required, std::size_t optional, bool has_rest) {
  return list(Value::fixnum(required), Value::fixnum(optional), Value::boolean(has_rest));
}

Value minimum_arity(Value procedure) {
  check_native_stack();
  if (const Value inner = wrapped_by(procedure); inner.is_true()) {
    const Value arity = minimum_arity(inner);
    return arity.is_true() ? arity : arity_list(0, 0, true);
  }
  if (const auto* primitive = procedure.try_as<Primitive>())
    return arity_list(primitive->required, primitive->optional, primitive->has_rest);
  if (const auto* record = procedure.try_as<RecordProcedure>())
    return arity_list(record->argument_count(), 0, false);
  if (procedure.is<Parameter>()) return arity_list(0, 1, false);
  if (!procedure.is_closure()) return procedure.is<Continuation>() ? arity_list(0, 0, true) : False;
  const ArenaScope scratch;
  const std::span clauses = decode_procedure(procedure.as<Closure>()->code).clauses;
  if (clauses.empty()) return False;
  Arity least = clauses[0].arity;
  for (const DecodedClause& clause : clauses.subspan(1)) {
    if (clause.arity.required < least.required) least = clause.arity;
    least.has_rest = true;
  }
  return arity_list(least.required, least.optional, least.has_rest);
}

bool is_thunk(Value object) {
  const Value arity = minimum_arity(object);
  return arity.is_pair() && car(arity) == Value::fixnum(0);
}

constexpr std::array table{
    primitive("procedure?", Effect::None, "(object) Return true if OBJECT can be called.",
              [](Value object) { return is_procedure(object); }),
    primitive("thunk?", Effect::None,
              "(object) Return true if OBJECT can be called with no arguments.",
              [](Value object) { return is_thunk(object); }),
    primitive("procedure-name", Effect::None, "(procedure) Return the name of PROCEDURE, or #f.",
              [](Procedure procedure) { return procedure_name(procedure.value); }),
    primitive(
        "procedure-documentation", Effect::None,
        "(procedure) Return the documentation of PROCEDURE, or #f.",
        [](Procedure procedure) { return property(procedure.value, "documentation"_symbol); }),
    primitive("procedure-properties", Effect::None,
              "(procedure) Return the alist of the properties of PROCEDURE.",
              [](Procedure procedure) { return all_properties(procedure.value); }),
    primitive("procedure-property", Effect::None,
              "(procedure key) Return the property KEY of PROCEDURE, or #f.",
              [](Procedure procedure, Value key) { return property(procedure.value, key); }),
    primitive("set-procedure-properties!", Effect::None,
              "(procedure alist) Give PROCEDURE the properties in ALIST.",
              [](Procedure procedure, Value alist) {
                if (!proper_length(alist)) wrong_type(2, alist, "list");
                give_properties(procedure.value, without(alist, Null));
              }),
    primitive("set-procedure-property!", Effect::None,
              "(procedure key value) Set the property KEY of PROCEDURE to VALUE.",
              [](Procedure procedure, Value key, Value value) {
                const Value entry = cons(key, value);
                give_properties(procedure.value,
                                cons(entry, without(given_to(procedure.value), list(entry))));
              }),
    primitive("procedure-minimum-arity", Effect::None,
              "(procedure) Return (required optional rest?) for PROCEDURE, or #f.",
              [](Value procedure) { return minimum_arity(procedure); }),
    primitive("make-procedure-with-setter", Effect::None,
              "(procedure setter) Return a procedure like PROCEDURE, for which set! calls SETTER.",
              [](Procedure procedure, Procedure setter) {
                return make<Applicable>(procedure.value, setter.value);
              }),
    primitive("procedure-with-setter?", Effect::None,
              "(object) Return true if OBJECT is a procedure that has a setter.",
              [](Value object) { return setter_of(object) != Absent; }),
    primitive(
        "procedure", Effect::None,
        "(object) Return what OBJECT, an applicable struct or a procedure with a setter, calls.",
        [](Value object) {
          if (!object.is<Applicable>() && !is_struct_with(Trait::Applicable, object))
            wrong_type(1, object);
          return wrapped_by(object);
        }),
    primitive("setter", Effect::None, "(procedure) Return the setter of PROCEDURE.",
              [](Value procedure) {
                const Value setter = setter_of(procedure);
                if (setter == Absent) wrong_type(1, procedure);
                return setter;
              }),
};
LODE_PRIMITIVES(table);

} // namespace

Value wrapped_by(Value procedure) {
  if (const auto* wrapper = procedure.try_as<Applicable>()) return wrapper->procedure;
  return is_struct_with(Trait::Applicable, procedure) ? procedure.as<Struct>()->slots()[0] : False;
}

Value procedure_name(Value procedure) {
  check_native_stack();
  const std::optional<Value> given = given_property(procedure, "name"_symbol);
  return given ? *given : own_name(procedure);
}

} // namespace lode
