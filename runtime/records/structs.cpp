#include "runtime/records/structs.h"

#include "runtime/numbers/number.h"
#include "runtime/primitives/primitive.h"
#include "runtime/records/procedures.h"
#include "runtime/values/list.h"
#include "runtime/values/watcher.h"

namespace lode {
namespace {

// Two letters a field: p or u (unboxed), and then w or h (hidden from make-struct/no-tail).
constexpr std::string_view standard_layout = "pwuhuhpwphuhuhuh";

// What record-type-vtable adds. Only the name can be set.
enum RecordTypeField : std::uint8_t {
  record_name_field = first_user_field,
  record_fields_field,
  record_constructor_field,
  record_properties_field,
  record_parents_field,
  record_type_size,
};

std::string plain_layout(std::size_t count) {
  std::string layout;
  while (count-- > 0) layout += "pw";
  return layout;
}

Value layout_of(const Vtable* vtable) {
  if (!vtable->has(Trait::NotRecords)) return intern(plain_layout(vtable->size));
  return vtable->own_fields->elements()[layout_field];
}

bool has_letter(const Vtable* vtable, std::size_t position, char letter) {
  return vtable->has(Trait::Irregular) &&
         layout_of(vtable).as<Symbol>()->name()[position] == letter;
}
bool is_unboxed(const Vtable* vtable, std::size_t i) { return has_letter(vtable, 2 * i, 'u'); }
bool is_hidden(const Vtable* vtable, std::size_t i) { return has_letter(vtable, 2 * i + 1, 'h'); }

Symbol* checked_layout(std::string_view text) {
  const auto refuse = [&](std::string_view problem) {
    misc_error(std::string(problem) + ": ~S", list(make_string(text)));
  };
  if (text.size() % 2 != 0) refuse("odd length field specification");
  for (std::size_t i = 0; i < text.size(); i += 2) {
    if (text[i] != 'p' && text[i] != 'u') refuse("unrecognized field type");
    if (text[i + 1] != 'w' && text[i + 1] != 'h' && text[i + 1] != 'r')
      refuse("unrecognized ref specification");
  }
  return intern(text);
}

Vtable* make_builtin_vtable(Vtable* own_vtable, Symbol* name, std::string_view layout) {
  auto* vtable = make<Vtable>();
  vtable->add(Trait::NotRecords);
  vtable->vtable = own_vtable != nullptr ? own_vtable : vtable;
  vtable->own_fields = make_vector(first_user_field, Value::fixnum(0));
  vtable->own_fields->elements()[name_field] = name;
  finish_vtable(vtable, intern(layout));
  return vtable;
}

Vtable* make_applicable_vtable_vtable(Symbol* name, bool has_setter) {
  Vtable* vtable = make_builtin_vtable(standard_vtable(), name, standard_layout);
  vtable->add(Trait::ApplicableVtables);
  if (has_setter) vtable->add(Trait::SetterVtables);
  return vtable;
}

Value parents_of(const RecordType* type) {
  GcVector<Value> parents;
  while ((type = type->parent) != nullptr) parents.insert(parents.begin(), type);
  return make_vector(parents);
}

Value record_type_field(RecordType* type, std::size_t index) {
  switch (index) {
  case layout_field: return layout_of(type);
  case name_field: return vtable_name(type);
  case size_field: return Value::fixnum(type->size);
  case record_name_field: return type->name;
  case record_fields_field: return type->fields;
  case record_constructor_field:
    return make<RecordProcedure>(RecordRole::Constructor, type, False, type->size);
  case record_properties_field: return type->properties;
  case record_parents_field: return parents_of(type);
  default: return Value::fixnum(0);
  }
}

Value read_field(Value object, std::size_t index) {
  if (auto* instance = object.try_as<Struct>()) return instance->slots()[index];
  if (index == printer_field) return object.as<Vtable>()->printer;
  if (auto* type = object.try_as<RecordType>()) return record_type_field(type, index);
  return object.as<Vtable>()->own_fields->elements()[index];
}

void set_vtable_field(Vtable* vtable, std::size_t index, Value value) {
  auto* type = Value(vtable).try_as<RecordType>();
  if (index == printer_field) {
    vtable->printer = is_procedure(value) ? value : False;
  } else if (index == layout_field ||
             (type != nullptr && index != name_field && index != record_name_field)) {
    misc_error("field ~A of ~S cannot be changed", list(Value::fixnum(index), vtable));
  } else if (type != nullptr && index == record_name_field) {
    type->name = expect<Symbol*>(value, 3);
  } else {
    if (vtable->own_fields == nullptr) vtable->own_fields = make_vector(first_user_field, False);
    vtable->own_fields->elements()[index] = value;
  }
}

void write_field(Value object, std::size_t index, Value value) {
  if (is_unboxed(vtable_of(object), index) && !to_uint64(value)) bad_integer_argument(value, 3);
  if (auto* instance = object.try_as<Struct>()) {
    instance->slots()[index] = value;
  } else {
    set_vtable_field(object.as<Vtable>(), index, value);
  }
}

Vtable* checked_vtable_of(Value object) {
  Vtable* vtable = vtable_of(object);
  if (vtable == nullptr) wrong_type(1, object, "struct");
  return vtable;
}

enum class Boxing : std::uint8_t { Boxed, Unboxed };

template <Boxing boxing> void check_field(Value object, std::size_t index) {
  const Vtable* vtable = checked_vtable_of(object);
  if (index >= vtable->size) out_of_range(2, Value::fixnum(index));
  if (is_unboxed(vtable, index) != (boxing == Boxing::Unboxed))
    wrong_type(2, Value::fixnum(index), boxing == Boxing::Boxed ? "boxed field" : "unboxed field");
}

template <Boxing boxing>
constexpr auto field_reader = [](Value object, std::size_t index) {
  check_field<boxing>(object, index);
  return read_field(object, index);
};

template <Boxing boxing>
constexpr auto field_writer = [](Value object, std::size_t index, Value value) {
  check_field<boxing>(object, index);
  write_field(object, index, value);
  return value;
};

// The values are a layout, a printer, a name and the fields' names.
Value make_record_type_from(Rest values) {
  if (values.size() < 4) misc_error("a record type needs a layout, a printer, a name and fields");
  const std::optional<std::size_t> count = proper_length(values[3]);
  if (!count || values[0] != intern(plain_layout(*count)))
    misc_error("the layout ~S does not suit the fields ~S", list(values[0], values[3]));
  for (const Value field : Elements(values[3])) expect<Symbol*>(field, 5);
  auto* type =
      make<RecordType>(expect<Symbol*>(values[2], 4), values[3], checked_size(*count), nullptr);
  set_vtable_field(type, printer_field, values[1]);
  return type;
}

Value make_struct(Vtable* vtable, Rest values) {
  if (values.size() > vtable->size) misc_error("too many initializers for ~S", list(vtable));
  if (vtable->has(Trait::Vtables) && vtable == record_type_vtable())
    return make_record_type_from(values);
  const Value object = allocate_struct(vtable, False);
  if (!vtable->has(Trait::Irregular)) {
    std::ranges::copy(values, object.as<Struct>()->slots());
    return object;
  }
  std::size_t index = 0;
  if (auto* made = object.try_as<Vtable>()) {
    finish_vtable(made, values.empty() ? False : values[0]);
    values = values.subspan(++index);
  }
  for (; index < vtable->size && !values.empty(); ++index) {
    if (is_hidden(vtable, index)) continue;
    write_field(object, index, values[0]);
    values = values.subspan(1);
  }
  return object;
}

constexpr std::array table{
    primitive("struct?", Effect::None,
              "(object) Return true if OBJECT is a struct, a record or a vtable.",
              [](Value object) { return object.is<Struct>() || object.is<Vtable>(); }),
    primitive("struct-vtable?", Effect::None, "(object) Return true if OBJECT is a vtable.",
              [](Value object) { return object.is<Vtable>(); }),
    primitive("struct-vtable", Effect::None, "(struct) Return the vtable of STRUCT.",
              [](Value object) { return checked_vtable_of(object); }),
    primitive("struct-layout", Effect::None,
              "(struct) Return the symbol that describes STRUCT's fields.",
              [](Value object) { return layout_of(checked_vtable_of(object)); }),
    primitive("struct-vtable-name", Effect::None, "(vtable) Return the name of VTABLE, or #f.",
              [](Vtable* vtable) { return vtable_name(vtable); }),
    primitive("set-struct-vtable-name!", Effect::None,
              "(vtable name) Give VTABLE the symbol NAME as its name.",
              [](Vtable* vtable, Symbol* name) { set_vtable_field(vtable, name_field, name); }),
    primitive("struct-ref", Effect::None, "(struct index) Return the field of STRUCT at INDEX.",
              field_reader<Boxing::Boxed>),
    primitive("struct-set!", Effect::None,
              "(struct index value) Set the field of STRUCT at INDEX to VALUE.",
              field_writer<Boxing::Boxed>),
    primitive("struct-ref/unboxed", Effect::None,
              "(struct index) Return the unboxed field of STRUCT at INDEX.",
              field_reader<Boxing::Unboxed>),
    primitive("struct-set!/unboxed", Effect::None,
              "(struct index value) Set the unboxed field of STRUCT at INDEX to VALUE, an unsigned "
              "integer of 64 bits.",
              field_writer<Boxing::Unboxed>),
    primitive("make-struct/no-tail", Effect::None,
              "(vtable fields) Return a struct of VTABLE whose first fields, hidden ones apart, "
              "are FIELDS.",
              [](Vtable* vtable, Rest fields) { return make_struct(vtable, fields); }),
    primitive("make-struct/simple", Effect::None,
              "(vtable fields) Return a struct of VTABLE whose fields are FIELDS.",
              [](Vtable* vtable, Rest fields) { return make_struct(vtable, fields); }),
    primitive(
        "make-struct-layout", Effect::None,
        "(fields) Return the layout that the string FIELDS describes, in two letters a field.",
        [](const std::string& fields) { return checked_layout(fields); }),
    primitive("make-vtable", Effect::None,
              "(fields printer) Return a vtable for structs that have FIELDS and print by (PRINTER "
              "struct port).",
              [](const std::string& fields, std::optional<Value> printer) {
                return make_struct(standard_vtable(), std::array{Value(checked_layout(fields)),
                                                                 printer.value_or(False)});
              }),
    definition("standard-vtable-fields", [] { return standard_layout; }),
    definition("vtable-index-layout", [] { return int{layout_field}; }),
    definition("vtable-index-printer", [] { return int{printer_field}; }),
    definition("vtable-offset-user", [] { return int{first_user_field}; }),
    definition("<standard-vtable>", [] { return standard_vtable(); }),
    definition("record-type-vtable", [] { return record_type_vtable(); }),
    definition(
        "<applicable-struct-vtable>",
        [] { return make_applicable_vtable_vtable("<applicable-struct-vtable>"_symbol, false); }),
    definition("<applicable-struct-with-setter-vtable>",
               [] {
                 return make_applicable_vtable_vtable(
                     "<applicable-struct-with-setter-vtable>"_symbol, true);
               }),
};
LODE_PRIMITIVES(table);

} // namespace

Vtable* standard_vtable() {
  static Vtable* const vtable =
      make_builtin_vtable(nullptr, "<standard-vtable>"_symbol, standard_layout);
  return vtable;
}

Vtable* record_type_vtable() {
  static Vtable* const vtable =
      make_builtin_vtable(standard_vtable(), "record-type"_symbol,
                          std::string(standard_layout) +
                              plain_layout(std::size_t{record_type_size} - first_user_field));
  return vtable;
}

Value vtable_name(const Vtable* vtable) {
  if (vtable->own_fields != nullptr) return vtable->own_fields->elements()[name_field];
  return static_cast<const RecordType*>(vtable)->name;
}

void print_struct(Value object, Value port, bool quotes) {
  const std::array arguments{object, port, Value::boolean(quotes)};
  const bool is_instance = vtable_of(object)->has(Trait::Objects);
  if (is_instance) refuse_to_keep("prints an instance of a class");
  call(printer_of(object), std::span(arguments).first(is_instance ? 3 : 2));
}

Value allocate_struct(Vtable* vtable, Value fill) {
  if (vtable->has(Trait::Unfinished)) misc_error("~S has no layout yet", list(vtable));
  const auto clear = [&](std::span<Value> fields) {
    for (std::size_t i = 0; i < fields.size(); ++i)
      fields[i] = is_unboxed(vtable, i) ? Value::fixnum(0) : fill;
  };
  if (!vtable->has(Trait::Vtables)) {
    auto* instance = new (allocate(sizeof(Struct) + vtable->size * sizeof(Value))) Struct(vtable);
    clear(instance->fields());
    return instance->value();
  }
  auto* made = make<Vtable>();
  made->add(Trait::NotRecords);
  made->add(Trait::Unfinished);
  made->vtable = vtable;
  made->own_fields = make_vector(vtable->size, fill);
  clear(made->own_fields->elements());
  made->own_fields->elements()[layout_field] = False;
  return made;
}

void finish_vtable(Vtable* vtable, Value layout) {
  if (!layout.is<Symbol>()) misc_error("invalid layout for new vtable: ~S", list(layout));
  const std::string_view letters = checked_layout(layout.as<Symbol>()->name())->name();
  const bool has_setter = vtable->vtable->has(Trait::SetterVtables);
  if (vtable->vtable->has(Trait::ApplicableVtables)) {
    if (!letters.starts_with(has_setter ? "pwpw" : "pw") || letters.starts_with(standard_layout))
      misc_error("invalid applicable struct layout: ~S", list(layout));
    vtable->add(Trait::Applicable);
    if (has_setter) vtable->add(Trait::WithSetter);
  }
  if (letters.find_first_of("uh") != std::string_view::npos) vtable->add(Trait::Irregular);
  if (letters.starts_with(standard_layout)) vtable->add(Trait::Vtables);
  vtable->extra &= ~static_cast<std::uint16_t>(Trait::Unfinished);
  vtable->size = checked_size(letters.size() / 2);
  vtable->own_fields->elements()[layout_field] = layout;
  vtable->own_fields->elements()[size_field] = Value::fixnum(vtable->size);
}

} // namespace lode
