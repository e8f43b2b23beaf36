#include "reader/datum_labels.h"

#include "runtime/arrays/array.h"

namespace lode {

struct DatumLabel : OpaqueOf<DatumLabel> {
  static constexpr OpaqueKind kind{"datum-label"};
  Value datum = Absent;
};

namespace {

// The map's keys may not be zero.
Value key_for(std::uint32_t number) { return Value::fixnum(std::int64_t{number} + 1); }

Value resolved(Value value) {
  while (value.is<DatumLabel>() && value.as<DatumLabel>()->datum != Absent)
    value = value.as<DatumLabel>()->datum;
  return value;
}

} // namespace

Value DatumLabels::open(std::uint32_t number) {
  auto* label = new (allocate(sizeof(DatumLabel))) DatumLabel;
  labels_.set(key_for(number), label);
  return label;
}

bool DatumLabels::close(Value label, Value datum) {
  if (datum == label) return false;
  label.as<DatumLabel>()->datum = datum;
  return true;
}

std::optional<Value> DatumLabels::find(std::uint32_t number) {
  DatumLabel** label = labels_.find(key_for(number));
  if (label == nullptr) return std::nullopt;
  const Value datum = resolved(*label);
  if (datum.is<DatumLabel>()) unfinished_.push_back(datum);
  return datum;
}

void DatumLabels::replace_stand_ins() {
  GcVector<Value> pending;
  IdentityMap<Value, bool> seen;
  const auto visit = [&](Value& slot) {
    if (slot.is<DatumLabel>()) slot = resolved(slot);
    const Value datum = slot.is<Array>() ? slot.as<Array>()->storage.object : slot;
    if ((!datum.is_pair() && !datum.is<Vector>()) || seen.find(datum) != nullptr) return;
    seen.set(datum, true);
    pending.push_back(datum);
  };
  // A datum comment can hide a stand-in from its own label's datum, so every label is a root.
  labels_.for_each([&](Value /*number*/, DatumLabel* label) { visit(label->datum); });
  for (Value& label : unfinished_) visit(label);
  while (!pending.empty()) {
    const Value datum = pending.back();
    pending.pop_back();
    if (auto* pair = datum.try_as<Pair>()) {
      visit(pair->car);
      visit(pair->cdr);
    } else {
      for (Value& element : datum.as<Vector>()->elements()) visit(element);
    }
  }
}

} // namespace lode
