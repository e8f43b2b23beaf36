// Records. An instance is its type followed by its fields, so one comparison checks its type.
#pragma once

#include "runtime/values/objects.h"
#include "runtime/values/symbol.h"

namespace lode {

struct RecordType : Tagged<Type::RecordType> { // size: the number of fields, inherited ones too
  static constexpr const char* expected = "record type";
  static constexpr std::uint8_t extensible = 1;

  Symbol* name;
  Value fields;            // a list of symbols
  RecordType* parent;      // or null
  Value printer = False;   // (lambda (record port) ...), or #f
  Value properties = Null; // an alist

  RecordType(Symbol* name, Value fields, std::uint32_t count, RecordType* parent)
      : Tagged(count), name(name), fields(fields), parent(parent) {}
};

struct Record {
  static constexpr const char* expected = "struct";
  static bool describes(const Object& object) {
    return (static_cast<std::uint8_t>(object.type) & 7) == Value::object_tag;
  }

  Value tagged_type;

  RecordType* type() const { return tagged_type.as<RecordType>(); }
  Value* slots() { return reinterpret_cast<Value*>(this + 1); }
  std::span<Value> fields() { return {slots(), type()->size}; }
  Value value() const { return reinterpret_cast<const Object*>(this); }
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

} // namespace lode
