#include "runtime/records/procedures.h"

#include "runtime/primitives/primitive.h"
#include "runtime/values/list.h"

namespace lode {
namespace {

RecordProcedure* make_constructor(RecordType* type, Value name, Vector* fields) {
  bool is_in_order = fields->size == type->size;
  for (std::size_t i = 0; is_in_order && i < fields->size; ++i)
    is_in_order = fields->elements()[i] == Value::fixnum(i);
  return make<RecordProcedure>(RecordRole::Constructor, type, name, fields->size,
                               is_in_order ? nullptr : fields);
}

std::uint32_t checked_index(const RecordType* type, Value index) {
  const auto number = expect<std::uint32_t>(index, 2);
  if (number >= type->size) out_of_range(2, index);
  return number;
}

// A field may be given by its name or its index.
std::uint32_t field_index(const RecordType* type, Value field) {
  if (field.is_fixnum()) return checked_index(type, field);
  std::uint32_t index = 0;
  for (const Value name : Elements(type->fields)) {
    if (name == field) return index;
    ++index;
  }
  misc_error("no such field ~S in the record type ~S", list(field, type->name));
}

Vector* field_indexes(const RecordType* type, Value fields) {
  GcVector<Value> indexes;
  for (const Value field : Elements(fields))
    indexes.push_back(Value::fixnum(field_index(type, field)));
  return make_vector(indexes);
}

RecordProcedure* make_procedure(RecordType* type, RecordRole role, Value name, Value fields) {
  if (role == RecordRole::Constructor)
    return make_constructor(type, name, field_indexes(type, fields));
  const std::uint32_t index =
      role == RecordRole::Predicate ? 0 : field_index(type, expect<Pair*>(fields, 2)->car);
  return make<RecordProcedure>(role, type, name, index);
}

RecordType* make_type(Symbol* name, Value own_fields, RecordType* parent) {
  ListBuilder fields;
  std::size_t count = 0;
  for (const Value some : {parent != nullptr ? parent->fields : Null, own_fields}) {
    if (!proper_length(some)) wrong_type(2, some, "list");
    for (const Value field : Elements(some)) {
      fields.add(expect<Symbol*>(field, 2));
      ++count;
    }
  }
  return make<RecordType>(name, fields.finish(), checked_size(count), parent);
}

Value make_filled(RecordType* type, Rest fields) {
  Record* record = make_record(type);
  std::copy(fields.begin(), fields.end(), record->slots());
  return record->value();
}

constexpr std::array table{
    internal("%make-record-definitions", Effect::None,
             "Return the type and procedures that DESCRIPTION describes.",
             [](Value description) { return make_record_definitions(description); }),
    internal("%make-record-type", Effect::None,
             "Return a type with PARENT's fields, if any, and then FIELDS.",
             [](Symbol* name, Value fields, Value parent, bool is_extensible, Value properties) {
               RecordType* type = make_type(name, fields, parent.try_as<RecordType>());
               if (is_extensible) type->flags |= RecordType::extensible;
               type->properties = properties;
               return type;
             }),
    internal("%set-record-type-printer!", Effect::None,
             "Print each record of TYPE by (PRINTER record port).",
             [](RecordType* type, Value printer) { type->printer = printer; }),
    internal("%copy-record", Effect::None,
             "Return a new record with the type and fields of RECORD.",
             [](Record* record) { return make_filled(record->type(), record->fields()); }),
    internal("%accessor-field", Effect::None,
             "Return (type . index) if PROCEDURE reads a field, and else #f.",
             [](Value procedure) {
               const auto* accessor = procedure.try_as<RecordProcedure>();
               if (accessor == nullptr || accessor->role != RecordRole::Accessor) return False;
               return cons(accessor->record_type, Value::fixnum(accessor->size));
             }),
    internal(
        "%named-record-procedure", Effect::None,
        "Return a copy called NAME of PROCEDURE, if it is one of a record type. Else return it.",
        [](Symbol* name, Value procedure) {
          if (!procedure.is<RecordProcedure>()) return procedure;
          auto* copy = make<RecordProcedure>(*procedure.as<RecordProcedure>());
          copy->name = name;
          return Value(copy);
        }),
    primitive("record-type?", Effect::None, "(object) Return true if OBJECT is a record type.",
              [](Value object) { return object.is<RecordType>(); }),
    primitive("record?", Effect::None, "(object) Return true if OBJECT is a record.",
              [](Value object) { return object.is<Record>(); }),
    primitive("record-type-name", Effect::None, "(type) Return the name of TYPE.",
              [](RecordType* type) { return type->name; }),
    primitive("record-type-fields", Effect::None, "(type) Return the names of the fields of TYPE.",
              [](RecordType* type) { return type->fields; }),
    primitive(
        "record-type-parent", Effect::None, "(type) Return the type that TYPE extends, or #f.",
        [](RecordType* type) { return type->parent != nullptr ? Value(type->parent) : False; }),
    internal("%record-type-properties", Effect::None, "Return the alist that TYPE was made with.",
             [](RecordType* type) { return type->properties; }),
    primitive("record-type-extensible?", Effect::None,
              "(type) Return true if another type may extend TYPE.",
              [](RecordType* type) { return (type->flags & RecordType::extensible) != 0; }),
    primitive("record-type-descriptor", Effect::None, "(record) Return the type of RECORD.",
              [](Record* record) { return record->type(); }),
    primitive("record-constructor", Effect::None,
              "(type fields) Return a procedure that makes a TYPE from FIELDS, or from all.",
              [](RecordType* type, std::optional<Value> fields) {
                if (fields) return make_procedure(type, RecordRole::Constructor, False, *fields);
                return make<RecordProcedure>(RecordRole::Constructor, type, False, type->size);
              }),
    primitive(
        "record-predicate", Effect::None,
        "(type) Return a procedure that recognises the records of TYPE.",
        [](RecordType* type) { return make_procedure(type, RecordRole::Predicate, False, Null); }),
    primitive("record-accessor", Effect::None,
              "(type field) Return a procedure that reads FIELD of a record of TYPE.",
              [](RecordType* type, Value field) {
                return make_procedure(type, RecordRole::Accessor, False, list(field));
              }),
    internal("%record-modifier", Effect::None,
             "Return a procedure that sets FIELD, even an immutable one.",
             [](RecordType* type, Value field) {
               return make_procedure(type, RecordRole::Modifier, False, list(field));
             }),
};
LODE_PRIMITIVES(table);

} // namespace

Value RecordProcedure::apply(std::span<const Value> arguments) const {
  if (arguments.size() != argument_count()) wrong_argument_count(this);
  if (role == RecordRole::Constructor) {
    if (argument_fields == nullptr) return make_filled(record_type, arguments);
    Record* record = make_record(record_type);
    for (std::size_t i = 0; i < arguments.size(); ++i)
      record->slots()[argument_fields->elements()[i].as_fixnum()] = arguments[i];
    return record->value();
  }
  const bool matches = is_instance(arguments[0], record_type);
  if (role == RecordRole::Predicate) return Value::boolean(matches);
  if (!matches) {
    throw SchemeError("wrong-type-arg"_symbol,
                      list(name, make_string("Wrong type argument (want `~S'): ~S"),
                           list(record_type->name, arguments[0]), False));
  }
  Value& field = arguments[0].as<Record>()->slots()[size];
  if (role == RecordRole::Accessor) return field;
  field = arguments[1];
  return Unspecified;
}

Vector* make_record_definitions(Value description) {
  if (proper_length(description).value_or(0) < 2) wrong_type(1, description);
  RecordType* type =
      make_type(expect<Symbol*>(car(description), 1), car(cdr(description)), nullptr);
  Vector* definitions = make_vector(*proper_length(description) - 1, type);
  Value* next = &definitions->elements()[1];
  for (const Value item : Elements(cdr(cdr(description)))) {
    if (proper_length(item).value_or(0) < 2) wrong_type(1, item);
    const auto role = static_cast<RecordRole>(expect<std::uint8_t>(car(item), 1) & 3);
    *next++ = make_procedure(type, role, car(cdr(item)), cdr(cdr(item)));
  }
  return definitions;
}

} // namespace lode
