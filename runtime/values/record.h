// Structs and records. A struct is its vtable followed by its fields, so one comparison checks its
// type. A record is a struct whose vtable is a record type, and so names the fields.
//
// An unboxed field holds an ordinary integer, which is checked when it is stored. A program sees a
// vtable as a struct too; records/structs.h gives it those fields.
#pragma once

#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

namespace lode {

// What a vtable says of its instances. A trait changes only before there is one.
enum class Trait : std::uint16_t {
  NotRecords = 1,
  Unfinished = 2, // the layout is not known yet, so there can be no instance
  Irregular = 4,  // some field is unboxed or hidden
  Applicable = 8, // field 0 is what a call runs
  WithSetter = 16,
  Vtables = 32,
  ApplicableVtables = 64,
  SetterVtables = 128,
  Objects = 256, // the vtable is a class of GOOPS
};

struct Vtable : Tagged<Type::RecordType> { // size: the number of an instance's fields
  static constexpr const char* expected = "vtable";

  Value printer = False;        // (lambda (instance port) ...), or #f
  Vtable* vtable = nullptr;     // its own; null stands for record-type-vtable
  Vector* own_fields = nullptr; // a record type has none until one is set

  using Tagged::Tagged;
  bool has(Trait trait) const { return (extra & static_cast<std::uint16_t>(trait)) != 0; }
  void add(Trait trait) { extra |= static_cast<std::uint16_t>(trait); }
};

struct RecordType : Vtable { // size: inherited fields count too
  static constexpr const char* expected = "record type";
  static constexpr std::uint8_t extensible = 1;
  static bool describes(const Object& object) {
    return Vtable::describes(object) && !static_cast<const Vtable&>(object).has(Trait::NotRecords);
  }

  Symbol* name;
  Value fields;            // a list of symbols
  RecordType* parent;      // or null
  Value properties = Null; // an alist

  RecordType(Symbol* name, Value fields, std::uint32_t count, RecordType* parent)
      : Vtable(count), name(name), fields(fields), parent(parent) {}
};

struct Struct {
  static constexpr const char* expected = "struct";
  static bool describes(const Object& object) {
    return (static_cast<std::uint8_t>(object.type) & 7) == Value::object_tag;
  }

  Value tagged_type;

  explicit Struct(Value vtable) : tagged_type(vtable) {}
  Vtable* vtable() const { return tagged_type.as<Vtable>(); }
  Value* slots() { return reinterpret_cast<Value*>(this + 1); }
  std::span<Value> fields() { return {slots(), vtable()->size}; }
  Value value() const { return reinterpret_cast<const Object*>(this); }
};

struct Record : Struct {
  static constexpr const char* expected = "record";
  static bool describes(const Object& object) {
    return Struct::describes(object) &&
           !reinterpret_cast<const Struct&>(object).vtable()->has(Trait::NotRecords);
  }

  using Struct::Struct;
  RecordType* type() const { return tagged_type.as<RecordType>(); }
};

// Every field starts as #f.
inline Record* make_record(RecordType* type) {
  auto* record = new (allocate(sizeof(Record) + type->size * sizeof(Value))) Record{type};
  for (Value& field : record->fields()) field = False;
  return record;
}

// Whether `value` is a record of that type or of one that extends it.
inline bool is_instance(Value value, const RecordType* type) {
  if (!value.is<Record>()) return false;
  const RecordType* candidate = value.as<Record>()->type();
  while (candidate != nullptr && candidate != type) candidate = candidate->parent;
  return candidate != nullptr;
}

// Whether `value` is a struct, and no vtable, whose vtable has that trait.
inline bool is_struct_with(Trait trait, Value value) {
  return value.is<Struct>() && value.as<Struct>()->vtable()->has(trait);
}

} // namespace lode
