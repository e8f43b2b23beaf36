#include "runtime/procedures/signatures.h"

#include "runtime/compiler/stored.h"
#include "runtime/procedures/properties.h"
#include "runtime/records/procedures.h"
#include "runtime/values/fluid.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

Value clause(const Arity& arity, Value names) {
  const auto take = [&](std::size_t count) {
    ListBuilder taken;
    for (std::size_t i = 0; i < count; ++i)
      taken.add(names.is_pair() ? car(std::exchange(names, cdr(names))) : Value("_"_symbol));
    return taken.finish();
  };
  const Value required = take(arity.required);
  const Value optional = take(arity.optional);
  const Value rest = arity.has_rest ? car(take(1)) : False;
  ListBuilder keywords;
  for (const Value keyword : Elements(arity.keywords)) keywords.add(keyword);
  return list(required, optional, rest, keywords.finish(),
              Value::boolean(arity.allows_other_keywords));
}

// From "(list index) Return...".
Value declared_names(std::string_view text) {
  if (!text.starts_with('(')) return Null;
  ListBuilder names;
  for (text = text.substr(0, text.find(')')); !text.empty();) {
    text.remove_prefix(1);
    const std::string_view name = text.substr(0, text.find(' '));
    names.add(intern(name));
    text.remove_prefix(name.size());
  }
  return names.finish();
}

Value record_names(const RecordProcedure& procedure) {
  if (procedure.role == RecordRole::Predicate) return list("object"_symbol);
  if (procedure.role != RecordRole::Constructor) return list("record"_symbol, "value"_symbol);
  if (procedure.argument_fields == nullptr) return procedure.record_type->fields;
  GcVector<Value> fields;
  for (const Value field : Elements(procedure.record_type->fields)) fields.push_back(field);
  ListBuilder names;
  for (std::size_t i = 0; i < procedure.argument_count(); ++i)
    names.add(fields[procedure.argument_fields->elements()[i].as_fixnum()]);
  return names.finish();
}

Value stored_clauses(const Code* code) {
  const ArenaScope scratch;
  ListBuilder clauses;
  for (const DecodedClause& each : decode_procedure(code).clauses) {
    ListBuilder names;
    for (ByteCursor in(each.parameter_names); !in.at_end();) names.add(intern(in.text()));
    clauses.add(clause(each.arity, names.finish()));
  }
  return clauses.finish();
}

Value any_arguments() { return clause({.has_rest = true}, list("arguments"_symbol)); }

// A digest of a procedure leaves out the names of its parameters, so these are not kept.
constexpr std::array table{
    internal("%procedure-parameters", Effect::Unkept,
             "Return (required optional rest keywords other-keywords?) for PROCEDURE.",
             [](Procedure procedure) {
               const Value clauses = procedure_clauses(procedure.value);
               return clauses.is_pair() ? car(clauses) : any_arguments();
             }),
    internal("%procedure-clauses", Effect::Unkept,
             "Like %procedure-parameters, but return a list, with one for each clause.",
             [](Procedure procedure) { return procedure_clauses(procedure.value); }),
};
LODE_PRIMITIVES(table);

} // namespace

Value describe_clause(const Arity& arity, Value names) { return clause(arity, names); }

Value procedure_clauses(Value procedure) {
  check_native_stack();
  if (const Value inner = wrapped_by(procedure); is_procedure(inner))
    return procedure_clauses(inner);
  if (procedure.is_closure()) return stored_clauses(procedure.as<Closure>()->code);
  if (const auto* primitive = procedure.try_as<Primitive>()) {
    return list(clause({primitive->required, primitive->optional, primitive->has_rest},
                       declared_names(primitive->documentation)));
  }
  if (const auto* record = procedure.try_as<RecordProcedure>()) {
    return list(
        clause({static_cast<std::uint16_t>(record->argument_count())}, record_names(*record)));
  }
  if (procedure.is<Parameter>()) return list(clause({.optional = 1}, list("value"_symbol)));
  return list(any_arguments());
}

std::string_view documentation_of(const Primitive& primitive) {
  const std::string_view text = primitive.documentation;
  const std::size_t end = text.find(") ");
  return text.starts_with('(') && end != std::string_view::npos ? text.substr(end + 2) : text;
}

} // namespace lode
