#include "runtime/values/syntax.h"

#include "runtime/values/error.h"
#include "runtime/values/identity_map.h"
#include "runtime/values/list.h"
#include "runtime/values/objects.h"
#include "runtime/values/source_positions.h"
#include "runtime/values/symbol.h"

namespace lode {
namespace {

GcVector<Symbol*> source_names;
IdentityMap<Symbol*, SourceId> source_ids;

enum class Positions : std::uint8_t { Drop, Record };

class Stripper {
public:
  explicit Stripper(Positions positions) : positions_(positions) {}

  Value strip(Value value) {
    SourcePosition position;
    for (; value.is<Syntax>(); value = value.as<Syntax>()->datum)
      if (!position.is_known()) position = value.as<Syntax>()->position;
    const Value result = strip_parts(value);
    if (positions_ == Positions::Record && position.is_known())
      record_position_again(result, position);
    return result;
  }

private:
  Value strip_parts(Value value) {
    if (!value.is_pair() && !value.is<Vector>()) return value;
    if (const Value* known = seen_.find(value)) return *known;
    check_native_stack();
    const bool remembering = is_large();
    if (remembering) seen_.set(value, value);
    const Value result = value.is_pair() ? strip_list(value) : strip_vector(value.as<Vector>());
    if (remembering) seen_.set(value, result);
    return result;
  }

  // Small data cannot be circular, so it is spared the table.
  bool is_large() { return ++visits_ > 1000; }

  Value strip_list(Value list) {
    ListBuilder copy;
    Value uncopied = list; // copying starts only when a part has changed
    const auto copy_until = [&](Value stop) {
      for (; uncopied != stop; uncopied = cdr(uncopied)) copy.add(car(uncopied));
    };
    Value rest = list;
    Value slow = list;
    for (bool step = false; rest.is_pair(); step = !step) {
      const Value element = strip(car(rest));
      if (element != car(rest)) {
        copy_until(rest);
        copy.add(element);
        uncopied = cdr(rest);
      }
      rest = cdr(rest);
      if (step) slow = cdr(slow);
      if (rest == slow) return copy.finish(uncopied);
    }
    const Value tail = strip(rest);
    if (tail == rest) return copy.finish(uncopied);
    copy_until(rest);
    return copy.finish(tail);
  }

  Value strip_vector(Vector* vector) {
    Vector* result = vector;
    for (std::size_t i = 0; i < vector->size; ++i) {
      const Value element = strip(vector->elements()[i]);
      if (element == vector->elements()[i]) continue;
      if (result == vector) result = make_vector(vector->elements());
      result->elements()[i] = element;
    }
    return result;
  }

  Positions positions_;
  IdentityMap<Value, Value> seen_;
  std::size_t visits_ = 0;
};

} // namespace

SourceId intern_source_name(std::string_view name) {
  Symbol* symbol = intern(name);
  if (const SourceId* known = source_ids.find(symbol)) return *known;
  source_names.push_back(symbol);
  const auto id = static_cast<SourceId>(source_names.size());
  source_ids.set(symbol, id);
  return id;
}

std::string_view source_name(SourceId source) {
  const auto number = static_cast<std::size_t>(source);
  return number == 0 || number > source_names.size() ? "" : source_names[number - 1]->name();
}

Value strip_syntax(Value value) { return Stripper(Positions::Drop).strip(value); }

Value strip_syntax_keeping_positions(Value value) {
  return Stripper(Positions::Record).strip(value);
}

} // namespace lode
