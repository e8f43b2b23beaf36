// The procedures of a record type. They are data rather than code, so defining a type compiles
// nothing, and the compiler can turn a call of one into an instruction.
#pragma once

#include "runtime/values/record.h"

namespace lode {

enum class RecordRole : std::uint8_t { Constructor, Predicate, Accessor, Modifier };

struct RecordProcedure : Tagged<Type::RecordProcedure> { // size: a field's index, or how many
  RecordRole role;
  RecordType* record_type;
  Value name;
  Vector* argument_fields; // a constructor's indexes; null when it takes every field in order

  RecordProcedure(RecordRole role, RecordType* type, Value name, std::uint32_t number,
                  Vector* argument_fields = nullptr)
      : Tagged(number), role(role), record_type(type), name(name),
        argument_fields(argument_fields) {}

  std::size_t argument_count() const {
    return role == RecordRole::Constructor ? size : role == RecordRole::Modifier ? 2 : 1;
  }
  Value apply(std::span<const Value> arguments) const;
};

// What define-record-type defines, from its description:
//   (type-name (field ...) (role name detail ...) ...)
// where a role is the number of a RecordRole, and the details are the indexes of its fields.
// The result is the type, then the procedures.
Vector* make_record_definitions(Value description);

} // namespace lode
