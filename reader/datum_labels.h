// The labels #0= and #0# of one top-level datum.
#pragma once

#include "runtime/values/identity_map.h"

#include <optional>

namespace lode {

struct DatumLabel;

class DatumLabels {
public:
  // The label stands in for its datum until that is complete.
  Value open(std::uint32_t number);
  // False when the datum is nothing but the label itself.
  static bool close(Value label, Value datum);
  std::optional<Value> find(std::uint32_t number);

  // Replaces each stand-in with its datum, which closes the cycles.
  void tie_cycles() {
    if (!unfinished_.empty()) replace_stand_ins();
  }

private:
  void replace_stand_ins();

  IdentityMap<Value, DatumLabel*> labels_;
  GcVector<Value> unfinished_; // the labels that were used inside their own datum
};

} // namespace lode
